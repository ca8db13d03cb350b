namespace Jets.Tests;

// The references are from mpmath, at the binary value of each argument.
public class SpecialAccuracyTests
{
    // Four units in the last place.
    private const double Narrow = 9e-16;
    private const double Wide = 1e-29;

    [Theory]
    [InlineData("expm1", 1e-200, "9.999999999999999821002623990827596e-201")]
    [InlineData("expm1", -1e-9, "-9.9999999950000006244825806212326499e-10")]
    [InlineData("expm1", 0.3, "0.34985880757600308899730103168863403")]
    [InlineData("expm1", -0.7, "-0.50341469620859046324238238821443506")]
    [InlineData("expm1", 30, "1.0686474581523462146990468650741402e+13")]
    [InlineData("log1p", 1e-200, "9.999999999999999821002623990827596e-201")]
    [InlineData("log1p", -1e-9, "-1.0000000005000000626149248536447813e-9")]
    [InlineData("log1p", 0.3, "0.2623642644674910434953188743797502")]
    [InlineData("log1p", -0.999, "-6.9077552789821361638755546639282547")]
    [InlineData("log1p", 1e20, "46.051701859880913680369829093687284")]
    [InlineData("erf", 1e-200, "1.128379167095512553698467897770321e-200")]
    [InlineData("erf", -0.3, "-0.32862675945912741618961798531820303")]
    [InlineData("erf", 0.99, "0.8385080695553697998187909148268438")]
    [InlineData("erf", 1, "0.84270079294971486934122063508260926")]
    [InlineData("erf", -2.5, "-0.99959304798255504106043578426002509")]
    [InlineData("erf", 5.5, "0.99999999999999264215208202560193693")]
    [InlineData("erfc", -3, "1.9999779095030014145586272238704177")]
    [InlineData("erfc", 1e-9, "0.99999999887162083290448735620271719")]
    [InlineData("erfc", 0.49, "0.48833173881147690867111532738500831")]
    [InlineData("erfc", 0.5, "0.47950012218695346231725334610803547")]
    [InlineData("erfc", 2, "4.6777349810472658379307436327470714e-3")]
    [InlineData("erfc", 7.1, "1.0073402520858439064646523691356935e-23")]
    [InlineData("erfc", 7.3, "5.5025737506919224165298355210618727e-25")]
    [InlineData("erfc", 10.1, "2.7708969831311740073371780661685962e-46")]
    [InlineData("erfc", 25.3, "2.293036860845901768829013764090671e-280")]
    public void Values_keep_their_relative_accuracy(string function, double x, string expected)
    {
        Digits.Agree(expected, SpecialFunction.Expand(function, x, 1)[0], Narrow);
        Digits.Agree(expected, SpecialFunction.Expand<DoubleDouble>(function, x, 1)[0], Wide);
    }

    [Theory]
    [InlineData("sinc", 0, 100, "1.0609012753717494288946007519991995e-160")]
    [InlineData("sinc", 1e-9, 1, "-3.333333333333333540605304859266188e-10")]
    [InlineData("sinc", 1e-9, 4, "8.3333333333333333303571428571428568e-3")]
    [InlineData("sinc", 0.75, 0, "0.90885168003111222231098927037319191")]
    [InlineData("sinc", 0.75, 7, "1.5295962842102225308181944099572297e-5")]
    [InlineData("sinc", -4.25, 3, "0.010348967136965932044196810556993917")]
    [InlineData("sinc", -4.25, 4, "-6.3393543817784427000493075987296295e-3")]
    [InlineData("sinc", -4.25, 5, "-6.1693144294043200949380233588768325e-4")]
    [InlineData("sinc", 30.5, 29, "2.6634157948654592472530794845171251e-33")]
    [InlineData("sinc", 30.5, 31, "-2.7796432893633288192318878454072097e-36")]
    [InlineData("sinc", 100.25, 140, "2.6845094990645673512626496209786378e-244")]
    [InlineData("sinc", 1e22, 2, "4.2610042488359440088630062539797517e-23")]
    [InlineData("exprel", 0, 100, "1.0609012753717494288946007519991995e-160")]
    [InlineData("exprel", 1e-9, 0, "1.0000000005000000001666666978491291")]
    [InlineData("exprel", -1e-9, 3, "0.041666666633333333347222220142200921")]
    [InlineData("exprel", 0.75, 7, "4.8436650898034746924979041741538099e-5")]
    [InlineData("exprel", -20.5, 19, "3.3379121807933489696184128574168736e-27")]
    [InlineData("exprel", -20.5, 21, "5.5263335949354631305975987488729467e-30")]
    [InlineData("exprel", 20.5, 60, "1.1831466674456179419640890536493718e-75")]
    [InlineData("exprel", 712, 0, "2.3184146982986436357245213762389088e+306")]
    [InlineData("exprel", 712, 200, "2.2944734691177377665805550289208915e-69")]
    [InlineData("exprel", 2000, 400, "2.5252722585929368619876881861950358e-4")]
    [InlineData("exprel", -1000, 0, "1.0e-3")]
    [InlineData("exprel", -1000, 50, "1.0e-153")]
    [InlineData("exprel", -1000000000000000.0, 3, "1.0e-60")]
    [InlineData("lgamma", 1e-200, 0, "460.51701859880913682149802853779008")]
    [InlineData("lgamma", 1e-200, 1, "-1.0000000000000000178997376009172407e+200")]
    [InlineData("lgamma", 1e-9, 30, "3.3333333333333271051741875553537039e+268")]
    [InlineData("lgamma", 0.4, 0, "0.7966778177017837096705740360432928")]
    [InlineData("lgamma", 0.5, 2, "2.4674011002723396547086227499690378")]
    [InlineData("lgamma", 0.999999999, 0, "5.7721564939922597354879343732672006e-10")]
    [InlineData("lgamma", 1, 1, "-0.57721566490153286060651209008240243")]
    [InlineData("lgamma", 1, 400, "2.5e-3")]
    [InlineData("lgamma", 1.29, 0, "-0.1064259871974563986472780851965304")]
    [InlineData("lgamma", 1.4616321449683622, 1, "-9.2412655217294275167923514151598877e-17")]
    [InlineData("lgamma", 2.000000001, 0, "4.2278437040226696476325179551164178e-10")]
    [InlineData("lgamma", 2.5, 3, "-0.039367341940287900500623611427951213")]
    [InlineData("lgamma", 3.75, 400, "6.1014480458701468764511368050688589e-233")]
    [InlineData("lgamma", 9.5, 0, "11.689333420797268482569442577542173")]
    [InlineData("lgamma", 9.5, 1, "2.1977378764029495331673303929550292")]
    [InlineData("lgamma", 10, 0, "12.801827480081469611207717874566706")]
    [InlineData("lgamma", 10, 3, "-1.8416391618003445770172915111339546e-3")]
    [InlineData("lgamma", 20, 1, "2.9705239922421490508772569788259854")]
    [InlineData("lgamma", 50.5, 150, "2.2585975542367693765483299848201692e-258")]
    [InlineData("lgamma", 1000000000000000.0, 12, "7.5757575757576174242424242425075758e-168")]
    [InlineData("lgamma", 1e200, 2, "5.0000000000000001513343889374481963e-201")]
    [InlineData("lgamma", 2e305, 0, "1.4039632010874876724625394775914226e+308")]
    [InlineData("lgamma", -1e-200, 0, "460.51701859880913682149802853779008")]
    [InlineData("lgamma", -0.75, 1, "-2.8941202000429320747561968127633502")]
    [InlineData("lgamma", -2.45, 0, "0.010886971339778678793549963912733973")]
    [InlineData("lgamma", -2.5, 3, "-0.01803400860695456716729027809461788")]
    [InlineData("lgamma", -2.5, 101, "-1.108679830713591846447806293219317e-57")]
    [InlineData("lgamma", -3.000001, 20, "4.9999999860222033226420831778561853e+118")]
    [InlineData("lgamma", -170.25, 0, "-706.36662614658071389378414110316625")]
    [InlineData("lgamma", -170.25, 7, "2339.5287224683722672090952108551813")]
    [InlineData("lgamma", -999999999999999.5, 0, "-3.3538776394910685034478519175537989e+16")]
    [InlineData("lgamma", -999999999999999.5, 1, "34.538776394910685260269871820265505")]
    [InlineData("lgamma", -999999999999999.5, 3, "-1.66666666666666666666666666666625e-31")]
    public void Coefficients_keep_their_relative_accuracy_at_any_length(string function, double x, int k, string expected)
    {
        foreach (int length in new[] { k + 1, k + 5, 450 })
        {
            Digits.Agree(expected, SpecialFunction.Expand(function, x, length)[k], Narrow);
            Digits.Agree(expected, SpecialFunction.Expand<DoubleDouble>(function, x, length)[k], Wide);
        }
    }

    [Fact]
    public void Erfc_underflows_gradually()
    {
        Assert.Equal(5.23705e-319, SpecialFunctions.Erfc(27.0));
        Assert.Equal(0, SpecialFunctions.Erfc(27.5));
    }

    [Fact]
    public void Coefficient_is_finite_though_the_power_in_it_overflows() =>
        Digits.Agree("-1.6771481141572626544413342887827636e+307", SpecialFunction.Expand("lgamma", 0.125, 344)[343], Narrow);
}

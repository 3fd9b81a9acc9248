using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Statistics;

namespace Nasch.Reports.Tests.Typography;

public class NotationTests
{
    [Theory]
    [InlineData("v_{col} t^{2/3}", "<i>v</i><sub>col</sub> <i>t</i><sup>2/3</sup>")]
    [InlineData("a ring's κ", "a ring&#39;s <i>κ</i>")]
    [InlineData("my_file ^{open", "my_file ^{open")]
    [InlineData("x_{<br>}", "<i>x</i><sub>&lt;br&gt;</sub>")]
    public void Typeset_Markup_GivesScriptsAndVariables(string text, string html) =>
        Assert.Equal(html, Html.Typeset(text));

    [Theory]
    [InlineData(0.0524, 8e-4, "0.0524(8)")]
    [InlineData(-46.6, double.NaN, "−46.6")]
    [InlineData(5.93e6, 5e4, "5.93(5)×10^{6}")]
    [InlineData(-2e-7, 0, "−2×10^{−7}")]
    [InlineData(double.NaN, 1, "—")]
    public void Numerals_Estimate_IsTypeset(double value, double error, string expected) =>
        Assert.Equal(expected, Numerals.Of(new Estimate(value, error)));
}

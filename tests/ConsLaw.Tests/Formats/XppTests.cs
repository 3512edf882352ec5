using System.Globalization;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public class XppTests
{
    private const string Ring = """
        par a=0.5, N=3 gain=2
        !rate=A*gain
        f(u,w)=if(u>1)then(w)else(mod(-u,2))*heav(t-.2003)
        total=sum(0,n-1)of(shift(v0,i'))
        v[0..2]'=-RATE*v[j]+f(total,\
          [j+1])
        init v[0..2]=[j]
        dw/dt=sign(v0)*atan2(v1,-v2)-w**2
        W(0)=1
        clock'=1
        global 1 {clock-.7003} {clock=0;w=w+clock+1}
        """;

    private static Dictionary<string, double> End(string text)
    {
        var run = Trajectory.Of(Model.Parse($"{text}\ndone"), new() { Duration = 1, Steps = 1 });
        return run.Names.Zip(run.Values[1]).ToDictionary();
    }

    // The values are those that XPPAUT computes.
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 64)]
    [InlineData("1<2+5", 6)]
    [InlineData("2*3<5", 2)]
    [InlineData("3<2^2", 0)]
    [InlineData("1|0&0", 1)]
    [InlineData("1&2+3", 4)]
    [InlineData("2+0|0", 1)]
    [InlineData("not(0)*3", 3)]
    [InlineData("mod(-1,3)+mod(-1,-3)", -2)]
    [InlineData("heav(0)+flr(-1.5)+sign(-2)", -2)]
    [InlineData("LOG(exp(2))*atan2(0,-1)/Pi", 2)]
    [InlineData("2*if(1)then(3)else(2)^2", 18)]
    [InlineData("sum(1,3)of(i')^2+sum(3,1)of(1)+sum(0.5,2.7)of(1)", 39)]
    [InlineData("shift(a,1)", 7)]
    public void AFormulaHasXppsValue(string formula, double value) =>
        Assert.Equal(value, End($"x'=0\npar a=1,b=7\naux y={formula}")["y"], 1e-12);

    [Theory]
    [InlineData("x'=1\ny'=0\nglobal 1 x-.7 {x=0;y=x+1}", "y", 1)]
    [InlineData("y'=0\npar a=0\nglobal 1 t-.7 {a=2;y=a+1;out_put=1}", "y", 1)]
    [InlineData("x'=1\nglobal 0 t {x=5}", "x", 6)]
    [InlineData("x'=1\nglobal 1 t {x=5}", "x", 1)]
    [InlineData("x'=t\n@ t0=1", "x", 1.5)]
    [InlineData("x'=a\n!a=x+1", "x", 1)]
    [InlineData("x'=y\n0=y-2\nsolv y=1", "x", 2)]
    [InlineData("%[1..2]\nx[j]'=y[j]\ny[j]=[j*2]\n%", "x2", 4)]
    [InlineData("x'=1\naux x=2*x", "x_", 2)]
    [InlineData("x'=1\ndobe\nx'=2", "x", 1)]
    [InlineData("x'=1\ndone # the end\nx'=2", "x", 1)]
    [InlineData("x[1..2]'=0\nx[1..2](0)=a*[j]/4+x1\npar a=3\ninit x2=7", "x2", 1.5)]
    [InlineData("x'=shift(a,1)+10*shift(a,2)+100*shift(a,3)\npar a=1\n!d=7\nnumber c=5\npar b=2", "x", 257)]
    [InlineData("x'=a\n!a=f(2)\nf(u)=u*t+1", "x", 1)]
    [InlineData("x'=1\ny'=0\nglobal 1 x-.6 {y=y+1}\nglobal 1 x-.6 {y=y*2+5}", "y", 7)]
    public void AStatementMeansWhatItDoesInXpp(string text, string name, double value) =>
        Assert.Equal(value, End(text)[name], 1e-6);

    [Fact]
    public void AFixedQuantityHoldsAtAllTimes()
    {
        FindResult found = ConservationLaws.Find(
            Model.Parse("V=k*x\nx'=-K*X\ny'=v\npar k=1\ninit x=1"),
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Equal(("x + y", "1"), (found.Laws[0].Expression, found.Laws[0].Total));
    }

    [Theory]
    [InlineData("x'=t<1+a\npar a=1", "a<b+c is (a<b)+c")]
    [InlineData("x'=a\npar a=1/2", "only the number at the start of a value counts, or else 0: a = '1/2' on line 2")]
    [InlineData("x'=sum(0,n)of(1)\npar n=2", "values were put in for n")]
    [InlineData("x'=1\nfoo bar\ndone", "passed over: 2")]
    public void ASurprisingReadingIsPointedOut(string text, string note) =>
        Assert.Contains(note, Assert.Single(Model.Parse(text).Notes));

    [Fact]
    public void OldMacLineEndsAreRead() => Assert.Empty(Model.Parse("x'=a\rpar a=2\rdone\r").Notes);

    [Fact]
    public void RelationsInBracketsNeedNoNote() =>
        Assert.Empty(Model.Parse("x'=if(x>1&x<2|t>3)then(1)else((x>0)*2)\ndone").Notes);

    [Theory]
    [InlineData("x(t+1)=2*x", 1, "a map in discrete time")]
    [InlineData("x'=2*x\n@ meth=discrete", 2, "a map in discrete time")]
    [InlineData("x'=w\nwiener w", 2, "noise")]
    [InlineData("x'=ran(1)", 1, "noise")]
    [InlineData("x'=int{exp(-t)#x}", 1, "an integral equation")]
    [InlineData("table w % 3 0 1 t\nx'=w(x)", 1, "a table")]
    [InlineData("x'=-x\ny'=kk*y\npar k=1", 2, "'kk' is not declared")]
    [InlineData("x'=1\nX'=2", 2, "already declared")]
    [InlineData("x[1..3]'=x[j-2]", 1, "this index is -1")]
    [InlineData("x[1..999999999]'=1", 1, "limit")]
    [InlineData("x'=sum(1,19999999)of(1)", 1, "limit")]
    [InlineData("x'=shift(x,1)", 1, "nothing is declared 1 places after")]
    [InlineData("x'=1\ny'=0\nglobal 1 x-.6 {x=0;y=f(1)}\nf(u)=x+u", 3, "which this event has just set")]
    public void ARefusalNamesTheLineAndTheCause(string text, int line, string cause)
    {
        ModelException refusal = Assert.Throws<ModelException>(() => Model.Parse($"{text}\ndone"));
        Assert.Contains(cause, refusal.Message);
        Assert.Equal(line, refusal.Line);
    }

    [Theory]
    [InlineData(ModelFormat.Sbml)]
    [InlineData(ModelFormat.Antimony)]
    public void AConvertedFileHasTheSameSolution(ModelFormat format)
    {
        string file = Model.Parse(Ring).ToString(format, cancellationToken: TestContext.Current.CancellationToken);
        var run = Trajectory.Of(
            Model.Parse(file),
            new() { Duration = 1, Steps = 1 },
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Equal(End(Ring)["w"], run.Values[1][run.Names.ToList().IndexOf("w")], 1e-6);
    }

    [Fact]
    public void TheSolutionIsThatOfXppaut()
    {
        using var folder = new TemporaryFolder();
        string output = Path.Combine(folder.Path, "output.dat");
        string file = Path.Combine(folder.Path, "ring.ode");
        File.WriteAllText(file, $"{Ring}\n@ total=1,dt=0.00001,nout=100000\ndone\n");
        Outside.Run("xppaut", [file, "-silent", "-outfile", output]);
        double[] theirs =
        [
            .. File.ReadLines(output)
                .Last()
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
        ];
        Dictionary<string, double> ours = End(Ring);
        string[] columns = ["v0", "v1", "v2", "w", "clock"];
        Assert.Equal(1, theirs[0]);
        Assert.All(columns.Index(), column => Assert.Equal(theirs[column.Index + 1], ours[column.Item], 1e-3));
    }
}

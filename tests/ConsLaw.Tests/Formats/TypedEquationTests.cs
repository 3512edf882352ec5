namespace ConsLaw.Tests.Formats;

/// <summary>Equations as people type them, or paste them from Mathematica and Maple.</summary>
public class TypedEquationTests
{
    private const string Start = "\nx(0) = 1; x'(0) = 0";

    private static double End(string text, string name)
    {
        var run = Trajectory.Of(
            Model.Parse(text),
            new()
            {
                Duration = 1,
                Steps = 1,
                Tolerance = 1e-10,
            }
        );
        return run.Values[1][run.Names.ToList().IndexOf(name)];
    }

    private static FindResult Laws(string text) => ConservationLaws.Find(Model.Parse(text), new() { Degree = 2 });

    [Theory]
    [InlineData("x'' = -x" + Start)]
    [InlineData("x″ = -x" + Start)]
    [InlineData("ẍ = -x" + Start)]
    [InlineData("x''(t) = -x(t)" + Start)]
    [InlineData("d^2x/dt^2 = -x" + Start)]
    [InlineData("d²x/dt² + x = 0" + Start)]
    [InlineData("d^2(x)/ds^2 = -x(s)" + Start)]
    [InlineData("0 = m*x'' + k*x; m = 3; k = 3" + Start)]
    [InlineData("-x = (x'' + x'')/2, x(0) = 1, x'(0) = 0")]
    [InlineData("x''' = -x'; x''(0) = -1" + Start)]
    [InlineData("x'' + x' = -x + dx/dt; dx/dt(0) = 0; x = 1")]
    [InlineData("x'' = -F(t); F(t) = cos(t)" + Start)]
    [InlineData("v = x'; v' = -x; x = 1; v = 0")]
    [InlineData("x' + y' = y - x; x' - y' = y + x; x = 1; y = 0")]
    [InlineData("{x''[t] == -x[t], x[0] == 1, x'[0] == 0}")]
    [InlineData(
        "\\[Omega] = 10*^-1 (* rate *)\nsol = NDSolve[{D[x[t], {t, 2}] + \\[Omega]^2 x[t] == 0,\n x[0] == 1, Derivative[1][x][0] == 0}, x, {t, 0, 9}]\nPlot[x[t] /. sol, {t, 0, 9}]"
    )]
    [InlineData("eq = x'[u] == -Sin[u] Exp[0]; DSolve[eq && x[0] == 1, x[u], u]")]
    [InlineData("{x'[t] == a y[t], y'[t] == -x[t], x[0] == 1, y[0] == 0} /. {a -> 1}")]
    [InlineData(
        "restart; k[1] := 1: ode := diff(x(t), t$2) = -k[1]*x(t);\nics := x(0) = 1, D(x)(0) = 0;\ndsolve({ode, ics});"
    )]
    [InlineData("{diff(x(t), t, t) + x(t) = 0, x(0) = 1, (D(x))(0) = 0}")]
    [InlineData("[(D@@2)(x)(t) = -x(t), diff(diff(y(t), t), t) = 0, x(0) = 1, D(x)(0) = 0, y(0) = 0, D(y)(0) = 0]")]
    [InlineData("d2x/dt2 = -x" + Start)]
    [InlineData("d/dt x = y; d/dt(y) = -x; x = 1; y = 0")]
    [InlineData("y' = -sin(time); y = 1; -> x; y'; x = 1")]
    [InlineData("x'[t] = y[t]; y'[t] = -x[t]; x[0] = 1; y[0] = 0")]
    [InlineData("x'[t] == y[t]\n-y'[t] == x[t]\nx[0] == 1\ny[0] == 0")]
    [InlineData("a = b\nx''[t] == -a x[t]\n  + 0\nb = 1 // N; x[0] == 1; x'[0] == 0")]
    [InlineData("a = x[0]; x''[t] == -a x[t]; x[0] == 1; x'[0] == 0")]
    [InlineData("f[t_] := Sin[t] Log[2, 2]; g[t] == 1; x'[t] \\[Equal] -f[t] g[t]; x[0] == 1")]
    [InlineData(
        "In[1]:= s = First@NDSolve[{x'[t] == -Subscript[k, 1] Sin[t], x[0] == 1}, x, {t, 0, 1}][[1]]; Subscript[k, 1] = 1"
    )]
    [InlineData("/* (see #1 */ x'[t] == y[t]\n-y'[t] == x[t]; x[0] == 1; y[0] == 0")]
    [InlineData("x’[t] == y[t] # pasted\r−y’[t] == x[t]\rx[0] == 1; y[0] == 0")]
    [InlineData("x″[t] == -x[t]; x[0] == 1; x'[0] == 0")]
    [InlineData("s = First[NDSolve[{x'[t] == -Sin[t], x[0] == 1}, x, {t, 0, 1}]]")]
    [InlineData("> dsolve({diff(x(t), t) = y(t)} union {diff(y(t), t) = -x(t), x(0) = 1, y(0) = 0});")]
    public void EachSpellingGivesTheCosine(string text) => Assert.Equal(Math.Cos(1), End(text, "x"), 1e-7);

    [Fact]
    public void ADerivativeHasAReadableName() =>
        Assert.Equal("k*x^2 + m*x_dot^2", Assert.Single(Laws("m*x'' + k*x = 0").Laws).Expression);

    [Fact]
    public void ANameThatIsTakenIsNotReused() => Assert.Contains("x_dot_", Laws("x'' = -x_dot*x").Laws[0].Expression);

    [Fact]
    public void CoupledAccelerationsKeepTheEnergyOfADoublePendulum()
    {
        const string Text = """
            2*a'' + b''*cos(a - b) + b'^2*sin(a - b) + 2*sin(a) = 0
            b'' + a''*cos(a - b) = a'^2*sin(a - b) - sin(b)
            energy := a'^2 + b'^2/2 + a'*b'*cos(a - b) - 2*cos(a) - cos(b)
            a(0) = 1; a'(0) = 0; b(0) = 0; b'(0) = 0
            """;
        Assert.Equal((-2 * Math.Cos(1)) - 1, End(Text, "energy"), 1e-7);
    }

    [Fact]
    public void AnEventCanSetADerivative() =>
        Assert.Equal(0.375, End("h'' = -4; h = 0.5; h'(0) = 0; at h < 0: h' = -h'*7/8", "h"), 1e-6);

    [Fact]
    public void EquationsAreSolvedInTheOrderThatTheyNeed()
    {
        IEnumerable<string> links = Enumerable
            .Range(0, 300)
            .Select(index => $"x{index}' = x{index + 1}' + 1; x{index} = 0");
        Assert.Equal(301, End($"{string.Join('\n', links)}\nx300' = 1; x300 = 0", "x0"), 1e-7);
    }

    [Fact]
    public void ADerivativeCanTriggerAnEvent() =>
        Assert.Equal(5, End("x' = time; x = 0; y = 0; at x' > 0.5: y = 5", "y"), 1e-7);

    [Theory]
    [InlineData("d^2x/dt^2 = -dx/dt^2", "dx and dt are parameters")]
    [InlineData("ẋ = 1; ẇ = x", "these are constants: ẇ")]
    [InlineData("x' = 1; θ\u0308 = x", "these are constants: θ\u0308")]
    public void WhatOnlyLooksLikeADerivativeIsPointedOut(string text, string note) =>
        Assert.Contains(note, Assert.Single(Model.Parse(text).Notes));

    [Fact]
    public void AQuotientOfDefinedNamesStaysOne() =>
        Assert.Equal(3, End("dx/dt = dx/dt; dx = 6; dt = 2; x = 0", "x"), 1e-7);

    [Fact]
    public void AFunctionOfTheTimeWithoutAFormulaIsOpen()
    {
        FindResult found = Laws("x'(t) = F(t)*y(t); y'(t) = -F(t)*x(t)");
        Assert.Equal("x^2 + y^2", Assert.Single(found.Laws).Expression);
    }

    [Theory]
    [InlineData("x'' = -x; x' = 0", "a second equation for 'x' or the initial value of x'")]
    [InlineData("x'(t) = -k(t)*x; k = 2", "k(t) can be a function of the time or a product")]
    [InlineData("x''^2 = x", "not linear in x''")]
    [InlineData("x' + y' = 1", "too few equations for x', y'")]
    [InlineData("x'' = y'", "too few equations")]
    [InlineData("x' = y; E := y'", "no equation gives y'")]
    [InlineData("x'' = 1; 2*x'' = x", "already give every derivative")]
    [InlineData("x' + y' = 1; 2*x' + 2*y' = x", "do not determine x', y'")]
    [InlineData("x'' = -x; x''(0) = 1", "its equation gives its start")]
    [InlineData("x'' = -x; x(1) = 1", "only values at 0")]
    [InlineData("du/dt = d^2u/dx^2", "both 't' and 'x' are independent variables")]
    [InlineData("{x'[t] == x[t - 1]}", "delays are not read")]
    [InlineData("{x'[t] == x[0] y[t]}", "a value at 0 stands within a formula")]
    [InlineData("{x'[t] == 1, Table[y[i]'[t] == 0, {i, 3}]}", "'Table' is no known function")]
    [InlineData("{x'[t] == a\n b x[t]}", "expected an operator")]
    [InlineData("x'' + 2x' + x = 0", "Write * between factors")]
    [InlineData("function f(x) x' end; x' = 1; y' = f(y)", "is an argument of this function")]
    [InlineData("NDSolve[{x'[t] == 0, WhenEvent[t > 1, x[t] -> 1]}, x, t]", "an event of Mathematica or Maple")]
    [InlineData(
        "dsolve(diff(x(t), t) = 0, numeric, events = [[t - 1, x(t) = 2]]);",
        "an event of Mathematica or Maple"
    )]
    [InlineData("{x'[t] == y[t], Thread[y[t] == x[t]]}", "'Thread' is no known function")]
    [InlineData("x'[t] == sin(x[t])", "a call may be meant")]
    [InlineData("x'[t] == -x(t)", "a call may be meant")]
    [InlineData("a = 1; b = a; a = 2; x'[t] == b", "'a' is given a second value")]
    [InlineData("a = b; a = 2; x'[t] == a", "'a' is given a second value")]
    [InlineData("a = x[t] - x[0]; x'[t] == a", "a value at 0 stands within a formula")]
    [InlineData("diff(x(t), t) = k[1] - k_1", "both with and without an index")]
    [InlineData("diff(x(t), t) = 1\n-diff(y(t), t) = 2", "more than two sides")]
    public void ARefusalSaysWhy(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Model.Parse(text)).Message);
}

using static SaMTPSO.IO.Tests.FormulaProbe;

namespace SaMTPSO.IO.Tests;

/// <summary>What people often ask for and cannot have is refused with what works instead.</summary>
public sealed class BeyondFormulaTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("def f(x):\n  sol = odeint(lambda y, t: -x[0]*y, 1, [0, 1], args=())\n  return sol[-1]")]
    [InlineData("scipy.integrate.solve_ivp(rhs, (0, 1), [1], method='RK45').y[0, -1]")]
    [InlineData("[t, y] = ode45(@(t, y) -x(1)*y, [0 1], 1); y(end)")]
    [InlineData("y' = -x*y")]
    [InlineData("y''(t) = -x*y")]
    [InlineData("dy/dt = -x*y")]
    [InlineData(@"\frac{dy}{dt} = -x y")]
    public void A_differential_equation_is_sent_to_a_program(string text) =>
        Expect.Refusal(() => Compile(text, 2), "differential equation", "closed form", "command");

    [Theory]
    [InlineData("y' = -k*y")]
    [InlineData("dy/dt = -k*y")]
    public void So_is_a_fit_of_one(string fit)
    {
        _folder.Write("d.csv", "t,y\n0,1\n1,2\n2,4\n");
        string text = $"[parameters]\nk = [0, 1]\n[[task]]\ndata = 'd.csv'\nfit = \"{fit}\"";
        Expect.Refusal(() => Load(text), "closed form");
    }

    [Theory]
    [InlineData("np.abs(x[0] + 1j*x[1])")]
    [InlineData("abs(x + 2.5e-3j*y)")]
    [InlineData("@(x) abs(1/(1 + 1i*x(1)))")]
    [InlineData("abs(x + 1i*y)")]
    [InlineData("abs(complex(x[0], x[1]))")]
    [InlineData("=IMABS(COMPLEX(x1,x2))")]
    [InlineData("np.real(x[0])")]
    public void A_complex_number_is_to_be_written_in_parts(string text) =>
        Expect.Refusal(() => Compile(text, 2), "real and imaginary parts");

    [Fact]
    public void Twice_a_counter_is_no_complex_number() =>
        Expect.Refusal(() => Compile("sum(i, 1, n, 2i * x[i]) + q  # no odeint(…)", 2), "'q' is not known");

    [Theory]
    [InlineData("[parameters]\na = [0, inf]", "")]
    [InlineData("[parameters]\na = ['-np.inf', 1]", "")]
    [InlineData("[parameters]\na = [0, 'None']", "")]
    [InlineData("[parameters]\na = [0, None]", "")]
    [InlineData("[parameters]\na = [-Inf, Inf]", "")]
    [InlineData("[parameters]\na = { lower = 0 }", "")]
    [InlineData("[parameters]\na = { start = 1 }", "")]
    [InlineData("", "dimension = 1")]
    [InlineData("", "dimension = 1\nbounds = [[-inf, inf]]")]
    [InlineData("", "dimension = 1\nlower = 0\nupper = 'Inf'")]
    public void An_open_bound_is_to_be_wide_or_logarithmic(string top, string task) =>
        Expect.Refusal(() => Load($"{top}\n[[task]]\nformula = '1'\n{task}"), "[-1e6, 1e6]", "scale = \"log\"");

    private Problem Load(string text) => ProblemLoader.Load(_folder.Write("p.toml", text), null);
}

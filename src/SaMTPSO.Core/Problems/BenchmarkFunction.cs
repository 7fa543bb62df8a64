namespace SaMTPSO;

/// <summary>The built-in functions, each of z = M·(x − o) and with a nominal minimum of 0.</summary>
public enum BenchmarkFunction
{
    /// <summary>Σ z²: one smooth bowl.</summary>
    Sphere,

    /// <summary>Σ 100(zᵢ₊₁ − zᵢ²)² + (zᵢ − 1)²: a curved valley with its minimum at z = 1.</summary>
    Rosenbrock,

    /// <summary>A narrow funnel in a bumpy plain.</summary>
    Ackley,

    /// <summary>Σ z² + 10 − 10·cos 2πz: a bowl with a local minimum near every integer point.</summary>
    Rastrigin,

    /// <summary>1 + Σ z²/4000 − Π cos(zᵢ/√i): a wide bowl with fine ripples.</summary>
    Griewank,

    /// <summary>A sum of 21 ever finer cosines, rough at every scale.</summary>
    Weierstrass,

    /// <summary>418.9829·D − Σ z·sin √|z|: its best valley is near a corner, far from the second best.</summary>
    Schwefel,

    /// <summary>Σ round(z)²: a bowl of flat terraces, on which most moves improve nothing.</summary>
    Step,
}

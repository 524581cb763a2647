using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Molecules.Solving;

/// <summary>
/// Leads one run from the fitted solution to the exact one. Each time a solver stops, an exact build is made there, and
/// the solver goes on until it stops at a point that is exact.
/// </summary>
/// <param name="builder">The model's.</param>
/// <param name="options">Their tolerance is the limit on the exact gradient.</param>
/// <param name="molecule">What is solved.</param>
internal sealed class Anchoring(AnchoredFockBuilder builder, MoleculeOptions options, Molecule molecule)
{
    // In hartree. The error of the fit gives a gradient of about 1e-3, so there is no use in going far below that.
    private const double FirstTolerance = 1e-4;

    // In hartree. At the exact solution, the fitted gradient is below this times the root of the number of electrons.
    private const double FitGradient = 1e-4;

    // The fitted iterations go to this share of the tolerance, which leaves the rest for the error of the fit.
    private const double LaterShare = 0.3;

    // Each anchor usually cuts the gradient a hundredfold. If it cuts it by less than this, the fit is given up.
    private const double LeastGain = 4;

    // In hartree. An eigenvalue of the fitted Hessian may be wrong by this much.
    private const double NearZero = 2e-3;

    // An orbital above the first energy may reach beyond the auxiliary functions, as in an anion or a Rydberg state.
    // Errors of 0.04 have been seen there.
    private const double WeaklyBound = -0.25, NearZeroIfWeaklyBound = 0.06;

    // The fit may lead down from a saddle point if it has the curvature right to within this share.
    private const double FollowedError = 0.2;

    private readonly MoleculeOptions options = options;
    private readonly double tolerance = options.Tolerance;
    private double lastGradient = double.PositiveInfinity;

    /// <summary>The gradient at which the solver is to stop next.</summary>
    public double Tolerance { get; private set; } = Math.Max(options.Tolerance, FirstTolerance);

    public bool IsExact => builder.IsExact;

    private bool IsFitPoor => AuxiliaryBasis.Warnings(molecule, options.AuxiliaryBasis).Length > 0;

    /// <summary>The state of some orbitals. An anchored model is anchored there, unless it is exact already.</summary>
    public static ScfState ExactState(MolecularModel model, Matrix[] orbitals)
    {
        var state = new ScfState(model, orbitals, new IterationLog(0));
        if (model.Builder is AnchoredFockBuilder { IsExact: false } anchored)
        {
            anchored.Anchor();
            state.Evaluate();
        }
        return state;
    }

    /// <summary>
    /// A given start may be the exact solution, from which the fit would lead away. If its gradient could be all the
    /// fit's, the first anchor is made there.
    /// </summary>
    public void Consider(ScfState start)
    {
        double limit = FitGradient * Math.Sqrt(molecule.Electrons);
        if (start.GradientNorm() < limit)
            Tolerance = Math.Max(Tolerance, limit);
    }

    /// <summary>Anchors where the state is, evaluates it again, and returns the exact gradient.</summary>
    public double Anchor(ScfState state)
    {
        builder.Anchor();
        state.Evaluate();
        double gradient = state.GradientNorm();
        bool hasStalled = gradient > tolerance && gradient > lastGradient / LeastGain;
        // A solver that judges by the change of the density never stops where it starts, and so never on an anchor.
        builder.ShunsFit = hasStalled || options.StopsByDensity;
        lastGradient = gradient;
        Tolerance = gradient < tolerance || builder.ShunsFit ? tolerance : LaterShare * tolerance;
        return gradient;
    }

    /// <summary>For a run that is about to move far from its anchor.</summary>
    public void StartOver()
    {
        lastGradient = double.PositiveInfinity;
        Tolerance = builder.ShunsFit ? tolerance : Math.Max(tolerance, FirstTolerance);
    }

    /// <summary>
    /// Tests stability with fitted products. They may give the wrong sign to an eigenvalue near zero, so such a one is
    /// found again with exact products. A way down that the fit misjudges is followed with exact builds alone.
    /// </summary>
    /// <param name="point">Where the test is made.</param>
    /// <param name="newTest">Makes the test, given the error that its eigenvalues may have.</param>
    public StabilityTest Test(Determinant point, Func<double, StabilityTest> newTest)
    {
        if (builder.ShunsFit || IsFitPoor)
            return ExactTest(newTest);
        var test = newTest(NearZero);
        double doubt = point.HighestLevel() > WeaklyBound ? NearZeroIfWeaklyBound : NearZero;
        if (test.Eigenvalue is not { } fitted || Math.Abs(fitted) >= doubt)
            return test;
        builder.RespondsExactly = true;
        test.Repeat();
        builder.RespondsExactly = false;
        double exact = test.Eigenvalue ?? fitted;
        double error = Math.Abs(exact - fitted);
        // A fit that is this far off may also have misplaced an eigenvalue that it did not bring up.
        if (!test.IsUnstable && error > NearZero)
            return ExactTest(newTest);
        builder.ShunsFit = test.IsUnstable && error > FollowedError * -exact;
        return test;
    }

    private StabilityTest ExactTest(Func<double, StabilityTest> newTest)
    {
        builder.RespondsExactly = true;
        var test = newTest(0);
        builder.RespondsExactly = false;
        builder.ShunsFit |= test.IsUnstable;
        return test;
    }
}

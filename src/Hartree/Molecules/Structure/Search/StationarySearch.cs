using Hartree.Molecules.Structure.Search.Coordinates;
using Hartree.Numerics;

namespace Hartree.Molecules.Structure.Search;

/// <summary>A quasi-Newton search for a minimum or a first-order saddle point, in a trust radius.</summary>
internal sealed class StationarySearch
{
    // The limits of convergence, in hartree and bohr, and what a tight search divides them by.
    private const double LargestForce = 4.5e-4, RmsForce = 3e-4, LargestStep = 1.8e-3, RmsStep = 1.2e-3, Gain = 1e-6;
    private const double Tightening = 30;

    // Lengths of steps, in the metric of the weighted coordinates: about bohr for a bond, and radians for an angle.
    private const double LeastRadius = 1e-4, ProbeLength = 4e-3, LeavingLength = 0.4;
    private const double FirstRadius = 0.5, FirstSaddleRadius = 0.2;

    // In bohr: no atom moves further for a difference of gradients.
    private const double ProbeReach = 0.01;

    // A curvature test holds for points this near.
    private const double TestReach = 0.03;

    // In hartree: energies that differ by less are equal.
    private const double Noise = 1e-9;

    // A saddle search starts from at most so many differences of gradients: the whole Hessian up to 18 atoms.
    private const int MostProbes = 48;

    // A saddle search gives up so many hartree above its start, or when it has left so many stationary points.
    private const double HighestClimb = 0.5;
    private const int MostPointsLeft = 3;

    // A saddle search that takes so many steps measures its Hessian again.
    private const int HessianLife = 12;

    // Between fragments the forces that are left can outweigh a curvature below this. So many such modes are walked.
    private const double Loose = 1e-3;
    private const int MostWalks = 3;

    // On so soft a surface the tight limits leave 0.1 bohr, and a force along a bond that moves its free rotation by
    // 20 cm⁻¹. So a few more steps go on to this gain and this force.
    private const double PolishedGain = 1e-10, PolishedForce = 2e-7;
    private const int MostPolishingSteps = 8;

    private readonly double ceiling;
    private readonly ISurface surface;
    private readonly HeldCoordinates held;
    private readonly OptimizationOptions options;
    private LocalSurface here;
    private double radius;
    private bool knowsHessian;
    private bool isTight;
    private bool isPolished;
    private int stepsLeft;
    private int hessianAge;
    private Nucleus[]? tested;

    public StationarySearch(
        ISurface surface, SurfacePoint start, HeldCoordinates held, OptimizationOptions options, SearchMemory? memory)
    {
        this.surface = surface;
        this.held = held;
        this.options = options;
        here = new LocalSurface(start, held, memory?.Hessian);
        ceiling = start.Energy + HighestClimb;
        isTight = options.Tight;
        knowsHessian = memory?.Hessian is not null;
        radius = memory?.TrustRadius ?? (options.Saddle ? FirstSaddleRadius : FirstRadius);
        stepsLeft = options.StepLimit(start.Nuclei.Length);
        if (options.Saddle && here.Motions.Count == 0)
            throw new InputException("Nothing is free to move, so there is no saddle point to find.");
    }

    public SearchMemory Memory => new(knowsHessian ? here.CartesianHessian : null, radius);

    /// <summary>The gradients spent on a saddle search's first Hessian.</summary>
    public int HessianGradients { get; private set; }

    /// <summary>The gradients spent on tests of curvature.</summary>
    public int CheckGradients { get; private set; }

    /// <summary>The negative curvatures at the present point; null if it has not been tested.</summary>
    public int? Negatives { get; private set; }

    /// <summary>How many points of the wrong curvature were left.</summary>
    public int PointsLeft { get; private set; }

    /// <summary>Whether some mode is so flat that the kind of point is undecided.</summary>
    public bool IsFlat { get; private set; }

    public Setback? Setback { get; private set; }

    private int Wanted => options.Saddle ? 1 : 0;

    private double MaxRadius => options.Saddle ? 0.4 : 1;

    /// <summary>The present point, as a line of the search's history.</summary>
    public OptimizationStep Describe(StepKind kind) => Describe(here, kind);

    /// <summary>Goes on from another electronic state at the same geometry.</summary>
    public void Restart(SurfacePoint point)
    {
        here = new LocalSurface(point, held);
        knowsHessian = false;
        tested = null;
        Negatives = null;
        surface.Record(Describe(StepKind.NewState));
    }

    /// <summary>Steps to a stationary point. If it returns false, <see cref="Setback"/> says why.</summary>
    public bool Converge()
    {
        if (here.Motions.Count == 0)
            return true;
        if (options.Saddle && !knowsHessian && !MeasureHessian())
            return GiveUp(Search.Setback.NoCurvature);
        while (!IsStationary())
        {
            if (stepsLeft <= 0)
                return GiveUp(Search.Setback.StepLimit);
            if (radius < LeastRadius)
                return GiveUp(Search.Setback.Stuck);
            if (here.Point.Energy > ceiling)
                return GiveUp(Search.Setback.NoSaddle);
            if (options.Saddle && hessianAge++ == HessianLife && !MeasureHessian())
                return GiveUp(Search.Setback.NoCurvature);
            Step();
        }
        return true;
    }

    /// <summary>Tests the curvature of a stationary point, and leaves one of the wrong kind.</summary>
    /// <returns>Whether the search is over, with or without a setback.</returns>
    public bool Examine()
    {
        if (here.Motions.Count == 0 || (tested is not null && here.Motions.Length(here.StepTo(tested)) < TestReach))
        {
            Negatives = Wanted;
            return true;
        }
        var test = new CurvatureTest(here.Motions, step => Multiply(step, () => CheckGradients++));
        if (!test.Count(Wanted))
            return !GiveUp(Search.Setback.NoCurvature);
        Learn(test);
        Negatives = test.Negatives;
        IsFlat = test.Modes.Any(mode => Math.Abs(mode.Curvature) < CurvatureTest.Flat);
        if (Negatives == Wanted)
        {
            if (!options.Saddle && !SettleSoftModes(test))
                return Setback is not null;
            tested = here.Point.Nuclei;
            // The measured curvatures may show that there is more to gain than the model thought.
            return IsStationary();
        }
        if (stepsLeft <= 0)
            return !GiveUp(Search.Setback.StepLimit);
        if (options.Saddle && PointsLeft == MostPointsLeft)
            return !GiveUp(Search.Setback.NoSaddle);
        bool hasTooMany = Negatives > Wanted;
        return !Leave(test.Modes[hasTooMany ? Wanted : 0].Step, downhill: hasTooMany) && !GiveUp(Search.Setback.Stuck);
    }

    private static OptimizationStep Describe(LocalSurface local, StepKind kind)
    {
        var (nuclei, energy, gradient) = local.Point;
        var places = Array.ConvertAll(nuclei, nucleus => nucleus.Position);
        Position[] slopes = [.. nuclei.Select((_, atom) => gradient.OfAtom(atom))];
        return new(places.AsReadOnly(), energy, slopes.AsReadOnly(), local.Forces.Largest()) { Kind = kind };
    }

    // Curvatures near zero are judged at a tightly converged point, by energies. False if the point is not the last.
    private bool SettleSoftModes(CurvatureTest test)
    {
        bool isCluster = new BondGraph(here.Point.Nuclei).Fragments().Count > 1;
        var soft = test.Modes.Where(mode => mode.Curvature < (isCluster ? Loose : CurvatureTest.Flat)).ToArray();
        if (soft.Length == 0)
            return true;
        isTight = true;
        if (!IsStationary() || Polish())
            return false;
        IsFlat = soft.Skip(MostWalks).Any(mode => mode.Curvature < CurvatureTest.Flat);
        foreach (double[] way in soft.Take(MostWalks).SelectMany(mode => new[] { mode.Step, mode.Step.Times(-1) }))
        {
            int solves = 0;
            var walk = new ValleyWalk(here, nuclei => solves++ == 0 ? surface.At(nuclei) : surface.Onward(nuclei));
            walk.Along(way);
            CheckGradients += solves;
            IsFlat |= !walk.Rises;
            if (walk.Lower is not { } lower)
                continue;
            Negatives = null;
            if (stepsLeft-- <= 0)
                return GiveUp(Search.Setback.StepLimit);
            if (surface.Onward(lower.Nuclei) is not { } point)
                return GiveUp(Search.Setback.NoCurvature);
            PointsLeft++;
            isPolished = false;
            radius = ValleyWalk.Stride;
            MoveTo(point, StepKind.Leaving);
            return false;
        }
        return true;
    }

    // Whether it took a step.
    private bool Polish()
    {
        int before = stepsLeft;
        int last = isPolished ? before : Math.Max(before - MostPolishingSteps, 0);
        bool IsRough() => Propose(radius).Gain > PolishedGain || here.Forces.Largest() > PolishedForce;
        while (stepsLeft > last && radius > ProbeLength && IsRough())
            Step();
        isPolished = true;
        return stepsLeft < before;
    }

    private bool GiveUp(Setback setback)
    {
        Setback = setback;
        return false;
    }

    private RationalStep Propose(double limit) =>
        RationalStep.Of(here.Motions.Modes(here.Hessian), here.Gradient, options.Saddle ? 0 : null, limit);

    private bool IsStationary()
    {
        double scale = isTight ? 1 / Tightening : 1;
        if (here.Forces.Largest() >= scale * LargestForce || here.Forces.RootMeanSquare() >= scale * RmsForce)
            return false;
        var next = Propose(MaxRadius);
        double[] moves = here.Motions.Basis.Combine(next.Amounts);
        bool isShort = moves.Largest() < scale * LargestStep && moves.RootMeanSquare() < scale * RmsStep;
        return isShort || next.Gain < scale * Gain;
    }

    private void Step()
    {
        var step = Propose(radius);
        stepsLeft--;
        if (here.Displace(step.Amounts) is not { } nuclei || surface.At(Tidied(nuclei)) is not { } point)
        {
            radius = 0.25 * step.Length;
            return;
        }
        double change = point.Energy - here.Point.Energy;
        // For a minimum, more than the predicted fall is no fault.
        double excess = options.Saddle ? Math.Abs(change - step.Change) : change - step.Change;
        double error = (excess - Noise) / step.Gain;
        if (error > 0.75)
            radius = Math.Max(0.5 * step.Length, options.Saddle ? 0.02 : 0);
        else if (error < 0.3 && step.Length > 0.8 * radius)
            radius = Math.Min(MaxRadius, 1.5 * radius);
        if (options.Saddle || change < Noise)
            MoveTo(point, StepKind.Step);
        else
            Reject(point);
    }

    // The mode along which a point was left is rough, and breaks symmetry that the way down keeps. That is restored
    // only where it changes the step little, so that a true distortion is still reached.
    private Nucleus[] Tidied(Nucleus[] nuclei)
    {
        if (PointsLeft == 0 || held.Count > 0)
            return nuclei;
        double Shift(Nucleus[] other) => nuclei.Zip(other, (a, b) => a.Position.Minus(b.Position).Length).Max();
        var symmetric = NearSymmetry.Restored(nuclei);
        return Shift(symmetric) < 0.5 * Shift(here.Point.Nuclei) ? symmetric : nuclei;
    }

    // Shorter steps are tried until the energy falls.
    private bool Leave(double[] mode, bool downhill)
    {
        double sign = (VectorMath.Dot(mode, here.Gradient) > 0) == downhill ? -1 : 1;
        for (double length = LeavingLength; length > ProbeLength; length /= 3)
        {
            stepsLeft--;
            if (Evaluate(mode.Times(sign * length)) is not { } point)
                continue;
            if (!downhill || point.Energy < here.Point.Energy)
            {
                PointsLeft++;
                radius = Math.Min(MaxRadius, length);
                MoveTo(point, StepKind.Leaving);
                return true;
            }
            surface.Record(Describe(new LocalSurface(point, held), StepKind.Rejected));
        }
        return false;
    }

    private SurfacePoint? Evaluate(double[] step) => here.Displace(step) is { } nuclei ? surface.At(nuclei) : null;

    private void MoveTo(SurfacePoint point, StepKind kind)
    {
        var before = here.Point;
        here = here.At(point, isMinimum: !options.Saddle);
        Update(before);
        Negatives = null;
        surface.Accept();
        surface.Record(Describe(kind));
    }

    private void Reject(SurfacePoint point)
    {
        Update(point);
        surface.Record(Describe(new LocalSurface(point, held), StepKind.Rejected));
    }

    private void Update(SurfacePoint other)
    {
        double[] step = here.StepTo(other.Nuclei);
        double[] change = here.GradientChange(other);
        if (options.Saddle)
            HessianUpdate.Bofill(here.Hessian, step, change);
        else
            HessianUpdate.Bfgs(here.Hessian, step, change);
        knowsHessian = true;
    }

    private bool MeasureHessian()
    {
        var test = new CurvatureTest(here.Motions, step => Multiply(step, () => HessianGradients++));
        if (!test.Measure(MostProbes))
            return false;
        Learn(test);
        hessianAge = 0;
        radius = Math.Max(radius, FirstSaddleRadius);
        return true;
    }

    private void Learn(CurvatureTest test)
    {
        here.Hessian = HessianUpdate.Measured(here.Hessian, test.Steps, test.Products);
        knowsHessian = true;
    }

    // H s, by a forward difference of gradients.
    private double[]? Multiply(double[] step, Action count)
    {
        double farthest = here.Motions.Basis.Combine(step).Largest();
        double scale = Math.Min(ProbeLength / here.Motions.Length(step), ProbeReach / farthest);
        var point = Evaluate(step.Times(scale));
        count();
        return point is null ? null : here.GradientChange(point).Times(1 / scale);
    }
}

using Hartree.Atoms.Properties;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// A term of the energy expression. docs/reference.md describes all the objects of this file.
/// Scripts rely on these names: add to them, and never change one.
/// </summary>
internal sealed class SlaterTermJson(SlaterTerm term)
{
    public string Label => term.Label;

    public string Kind => term.Integral.IsExchange ? "G" : "F";

    public int K => term.Integral.K;

    public string A => term.Integral.A.ToString();

    public string B => term.Integral.B.ToString();

    public double Coefficient => term.Coefficient;

    public double Value => term.Value;
}

internal sealed class SpectrumJson(Spectrum spectrum)
{
    public string Orbital => spectrum.Orbital;

    public double Charge => spectrum.Charge;

    public string Basis => spectrum.Basis.Description;

    public IEnumerable<LevelJson> Levels => spectrum.Levels.Select(level => new LevelJson(level));
}

internal sealed class LevelJson(Level level)
{
    public string Label => level.Label;

    public int N => level.N;

    public int L => level.L;

    public double Energy => level.Energy;

    public string Kind => level.Kind switch
    {
        LevelKind.Bound => "bound",
        LevelKind.Confined => "confined",
        _ => "continuum",
    };

    public double? EffectiveN => level.EffectiveN;

    public double? QuantumDefect => level.QuantumDefect;
}

internal sealed class DipolesJson(DipoleTransitions dipoles)
{
    public string Orbital => dipoles.Orbital;

    public double StrengthSum => dipoles.StrengthSum;

    public IEnumerable<TransitionJson> Transitions => dipoles.Transitions.Select(t => new TransitionJson(t));
}

internal sealed class TransitionJson(Transition transition)
{
    public LevelJson Final => new(transition.Final);

    public double Energy => transition.Energy;

    public double? WavelengthNm => transition.Nanometres;

    public double RadialIntegral => transition.RadialIntegral;

    public double FLength => transition.OscillatorStrength;

    public double? FVelocity => transition.VelocityStrength;
}

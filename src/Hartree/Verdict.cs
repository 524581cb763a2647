namespace Hartree;

/// <summary>What a solve has to say of its own result.</summary>
/// <param name="Failure">Why it is no solution; null if it is one.</param>
/// <param name="Checks">The tests that decided that.</param>
/// <param name="Notes">What a user should know about the state and the run.</param>
/// <param name="Warnings">Doubts that the user's own choices gave rise to, such as a tail at the wall of a given box.</param>
internal sealed record Verdict(string? Failure, IReadOnlyList<Check> Checks, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);

namespace Hartree.Benchmarks.Processes;

/// <summary>A row cannot be measured.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

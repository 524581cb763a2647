using Hartree.Benchmarks.Kernels;
using Hartree.Benchmarks.Processes;

switch (args)
{
    case ["processes"] or ["processes", _]:
        return ProcessSuite.Run(args.ElementAtOrDefault(1) ?? "");
    case ["kernels"] or ["kernels", _]:
        return KernelSuite.Run(args.ElementAtOrDefault(1) ?? "");
    case ["peak"]:
        return PeakShare.Run();
    default:
        Console.Error.WriteLine("""
            processes [FILTER]   time the published program as a whole, beside its peers
            kernels [FILTER]     time the library's kernels with BenchmarkDotNet
            peak                 the share of the peak arithmetic rate that the two main kernels reach
            """);
        return 2;
}

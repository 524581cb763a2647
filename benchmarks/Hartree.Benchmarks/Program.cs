using System.Globalization;
using Hartree.Benchmarks.Kernels;
using Hartree.Benchmarks.Minima;
using Hartree.Benchmarks.Processes;
using Hartree.Benchmarks.States;
using Hartree.Benchmarks.Structures;

switch (args)
{
    case ["processes", .. var filters]:
        return ProcessSuite.Run(filters);
    case ["kernels"] or ["kernels", _]:
        return KernelSuite.Run(args.ElementAtOrDefault(1) ?? "");
    case ["states"] or ["states", _] or ["states", _, _]:
        return StateSweep.Run(Number(1) ?? 5000, Number(2) ?? 1, dirac: false, Console.Out);
    case ["dirac"] or ["dirac", _] or ["dirac", _, _]:
        return StateSweep.Run(Number(1) ?? 500, Number(2) ?? 1, dirac: true, Console.Out);
    case ["minima"] or ["minima", _] or ["minima", _, _]:
        return MinimaSweep.Run(Number(1) ?? 300, Number(2) ?? 2, Console.Out);
    case ["routes"] or ["routes", _] or ["routes", _, _]:
        return RouteSweep.Run(Number(1) ?? 300, Number(2) ?? 1, Console.Out);
    case ["searches", _] or ["searches", _, _]:
        return SearchCounts.Run(args[1], args.ElementAtOrDefault(2) ?? "", Console.Out);
    case ["blas"] or ["blas", _]:
        return BlasComparison.Run(Number(1));
    case ["peak"]:
        return PeakShare.Run();
    default:
        Console.Error.WriteLine("""
            processes [FILTERS]  time the published program as a whole, beside its peers
            kernels [FILTER]     time the library's kernels with BenchmarkDotNet
            states [N [SEED]]    check the identity and the printed digits of N random atomic states
            dirac [N [SEED]]     the same with --dirac
            minima [N [SEED]]    compare the default solution of N hard molecules with that of 50 starts
            routes [N [SEED]]    check the anchored solutions of N molecules with stored integrals
            searches TSV [NAME]  count the gradients of geometry searches, beside geomeTRIC's
            blas [N]             time matrix products, eigenproblems and Cholesky factors beside OpenBLAS
            peak                 the share of the peak arithmetic rate that the two main kernels reach
            """);
        return 2;
}

int? Number(int place) => place < args.Length ? int.Parse(args[place], CultureInfo.InvariantCulture) : null;

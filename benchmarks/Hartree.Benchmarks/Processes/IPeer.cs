using System.Text.Json;

namespace Hartree.Benchmarks.Processes;

/// <summary>Another program that can solve the same problems, one process for each.</summary>
internal interface IPeer
{
    string Name { get; }

    /// <summary>The environment variable that holds the path of the program, or of its programs' folder.</summary>
    string PathVariable { get; }

    /// <summary>The standard input that poses the problem of one of hartree's JSON results.</summary>
    string Input(JsonElement result);

    /// <summary>The process that solves that problem in a folder.</summary>
    Command Start(string path, string folder, JsonElement result) => new(path, [], folder, Input(result));

    /// <summary>Whether what the peer printed, on either stream, holds a solution of that problem.</summary>
    bool Solved(JsonElement result, string output);

    /// <summary>The CPU time that the peer reports for the work alone; null if its whole process counts.</summary>
    double? OwnMilliseconds(string output) => null;
}

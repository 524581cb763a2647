using System.CommandLine;
using Hartree.Cli.Options;
using Hartree.Cli.Options.Molecular;
using Hartree.Cli.Reports;
using Hartree.Cli.Reports.Pages;
using Hartree.Cli.Running;
using Hartree.Formats;
using Hartree.Formats.Arrays;
using Hartree.Formats.Geometries;
using Hartree.Formats.Orbitals;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Cli.Outputs;

/// <summary>The files that --out writes for a molecule.</summary>
internal sealed class MoleculeOutputs(Command command)
{
    private static readonly (string Extension, Format Format)[] Formats =
    [
        (".json", Format.State), (PageFile.Html, Format.Page), (PageFile.Svg, Format.Page),
        (".molden", Format.Molden), (".fcidump", Format.Fcidump), ("FCIDUMP", Format.Fcidump),
        (".cube", Format.Cube), (".xyz", Format.Geometry), (".npz", Format.Arrays),
        (ReportFile.Extension, Format.Report),
    ];

    private readonly OutOption files = new(
        command,
        "Write the saved state (.json), a page with plots (.html), the orbital levels (.svg), orbitals (.molden), "
            + "integrals (.fcidump, FCIDUMP), a grid (.cube), the geometry (.xyz), matrices for NumPy (.npz) "
            + "or the report (.log). May repeat");

    private readonly Option<string> trajectory = command.Text(
        FileGuard.TrajectoryOption, "file", "Write each geometry of a search, with its energy and forces, as XYZ");

    private readonly Option<string[]> cube = command.Repeatable(
        "--cube", "what", "For each .cube in turn: density (default), spin, homo, lumo+1, 5, 3a1, homo:beta");

    private readonly Option<string> spacing =
        command.Text("--cube-spacing", "bohr", "Between the points of a cube [default: 0.2]");

    // In the order of writing: what a restart needs comes before what is slow or may fail.
    private enum Format { State, Geometry, Report, Molden, Page, Arrays, Fcidump, Cube }

    /// <summary>The option alone, for a scan, which has formats of its own.</summary>
    public OutOption ForScan(ParseResult parsed)
    {
        parsed.Refuse("one geometry, not with --scan", cube, spacing, trajectory);
        return files;
    }

    public void CheckTrajectory(ParseResult parsed, bool isSearch)
    {
        if (!isSearch)
            parsed.Refuse("--optimize or --saddle", trajectory);
        if (parsed.GetValue(trajectory) is { } path)
            OutputFile.CheckWritable(path);
    }

    /// <summary>Refuses what could not be written. To be called before solving.</summary>
    public void Check(ParseResult parsed, MoleculeInput input)
    {
        files.Check(parsed, Formats);
        var asked = files.Files(parsed, Formats);
        string[] cubes = Cubes(parsed);
        if (!asked.Any(file => file.Format is Format.Molden or Format.Fcidump or Format.Cube))
            return;
        var basis = MolecularSystem.BasisFor(input.Molecule, input.Basis);
        if (asked.Any(file => file.Format == Format.Molden))
            MoldenFile.Check(basis);
        if (asked.Any(file => file.Format == Format.Fcidump))
            FcidumpFile.Check(basis);
        foreach (string quantity in cubes)
        {
            CubeQuantity.Parse(quantity).Check(input.Molecule, basis.Size);
            CubeFile.Axes(input.Molecule, Spacing(parsed));
        }
    }

    public bool SavesState(ParseResult parsed) => files.Files(parsed, Formats).Any(file => file.Format == Format.State);

    /// <summary>Once cancelled, it leaves out the slow files (matrices, FCIDUMP, cubes) and names them.</summary>
    public List<string> Write(
        ParseResult parsed, MoleculeResult result, string title, IEnumerable<Section> report,
        CancellationToken cancellation)
    {
        var cubes = new Queue<string>(Cubes(parsed));
        List<string> missing = [];
        foreach (var (path, format) in files.Files(parsed, Formats).OrderBy(file => file.Format))
        {
            try
            {
                if (format == Format.State)
                    SavedState.Save(result, path);
                else if (format == Format.Geometry)
                    OutputFile.WriteText(path, writer => XyzWriter.WriteGeometry(writer, result));
                else if (format == Format.Report)
                    ReportFile.Write(path, report);
                else if (format == Format.Arrays)
                    MoleculeArrays.Save(result, path, cancellation);
                else if (format == Format.Molden)
                    MoldenFile.Save(result, path);
                else if (format == Format.Page)
                    PageFile.Write(path, MoleculePage.Of(result, title), parsed);
                else if (format == Format.Fcidump)
                    FcidumpFile.Save(result, path, cancellation);
                else
                    CubeFile.Save(result, path, cubes.Dequeue(), Spacing(parsed), cancellation);
            }
            catch (OperationCanceledException)
            {
                missing.Add(path);
            }
        }
        if (parsed.GetValue(trajectory) is { } frames)
            OutputFile.WriteText(frames, writer => XyzWriter.WriteTrajectory(writer, result));
        return missing;
    }

    /// <summary>Where a file does not agree with the result's energy.</summary>
    public IEnumerable<string> Warnings(ParseResult parsed, MoleculeResult result)
    {
        if (result.AuxiliaryBasis is null)
            yield break;
        foreach (var (path, _) in files.Files(parsed, Formats).Where(file => file.Format == Format.Fcidump))
        {
            yield return $"{Spelling.Quote(path)} has exact integrals over the orbitals of a fitted solution, so it "
                + "does not give the fitted energy, and its orbitals are not quite self-consistent.";
        }
    }

    private double Spacing(ParseResult parsed) => parsed.Number(spacing) ?? CubeFile.DefaultSpacing;

    private string[] Cubes(ParseResult parsed)
    {
        int count = files.Files(parsed, Formats).Count(file => file.Format == Format.Cube);
        if (count == 0)
        {
            parsed.Refuse("--out FILE.cube", cube, spacing);
            return [];
        }
        string[] quantities = parsed.GetValue(cube) is [_, ..] given ? given : ["density"];
        if (quantities.Length == count)
            return quantities;
        throw new InputException(
            $"--out names {Spelling.Count(count, "cube file")}; expected one --cube for each, in the same order.");
    }
}

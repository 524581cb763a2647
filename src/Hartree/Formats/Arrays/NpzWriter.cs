using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Hartree.Formats.Text;
using Hartree.Numerics;

namespace Hartree.Formats.Arrays;

/// <summary>
/// NumPy's .npz: a zip archive with one .npy file, of version 1.0, for each array. Nothing is pickled.
/// </summary>
internal sealed class NpzWriter(ZipArchive archive)
{
    // The header is padded so that the data start at a multiple of this.
    private const int Alignment = 64;

    // A fixed date makes the same result the same file.
    private static readonly DateTimeOffset Date = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    public static void Write(string path, Action<NpzWriter> addArrays) => OutputFile.Write(path, stream =>
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        addArrays(new NpzWriter(archive));
    });

    /// <summary>Numbers of a given shape, with the last index running fastest.</summary>
    public void Add(string name, ReadOnlySpan<double> values, params int[] shape) =>
        Add(name, BitConverter.IsLittleEndian ? "<f8" : ">f8", shape, MemoryMarshal.AsBytes(values));

    /// <summary>One matrix, or several of one size stacked along a first axis.</summary>
    public void Add(string name, params Matrix[] matrices)
    {
        var (rows, columns) = (matrices[0].Rows, matrices[0].Columns);
        if (matrices is [var only])
            Add(name, only.Data, rows, columns);
        else
            Add(name, matrices.SelectMany(matrix => matrix.Data).ToArray(), matrices.Length, rows, columns);
    }

    /// <summary>Strings, which NumPy keeps in UTF-32 and pads with zeros to one length.</summary>
    public void Add(string name, IReadOnlyList<string> texts)
    {
        int width = texts.Select(text => text.Length).Append(1).Max();
        var bytes = new byte[4 * width * texts.Count];
        foreach (var (i, text) in texts.Index())
            Encoding.UTF32.GetBytes(text, bytes.AsSpan(4 * width * i));
        Add(name, $"<U{width}", [texts.Count], bytes);
    }

    private void Add(string name, string type, int[] shape, ReadOnlySpan<byte> data)
    {
        string sizes = string.Concat(shape.Select(size => $"{size}, "));
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({sizes}), }}";
        int before = Signature.Length + sizeof(ushort);
        int length = (before + header.Length + Alignment) / Alignment * Alignment - before;
        Span<byte> lengthBytes = stackalloc byte[sizeof(ushort)];
        BinaryPrimitives.WriteUInt16LittleEndian(lengthBytes, (ushort)length);
        var entry = archive.CreateEntry($"{name}.npy", CompressionLevel.NoCompression);
        entry.LastWriteTime = Date;
        using var stream = entry.Open();
        stream.Write(Signature);
        stream.Write(lengthBytes);
        stream.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + '\n'));
        stream.Write(data);
    }
}

namespace Hartree.Atoms.Configurations;

/// <summary>
/// The ground states that no filling rule gives. Atoms and positive ions follow the table of ionization energies in the
/// NIST Atomic Spectra Database (Kramida, Ralchenko, Reader and the NIST ASD Team). That table has 6,019 of the 7,021
/// species: all up to Lr, most from Rf to Ds, and none beyond. Of the rest, the atoms take 6d^k 7s2 and then 7s2 7p^k,
/// and Mt+ to Cn+ keep 7s2. Ions with 79 to 99 electrons share them among 5f, 6s and 6p so that the Dirac–Fock average
/// is lowest. The other ions continue NIST's sequence, or fill in order of n and l.
/// </summary>
internal static class GroundStateTable
{
    /// <summary>
    /// The members of an isoelectronic sequence that depart from the hydrogenic filling order or from Hund's rule, as
    /// runs "first Z-last Z: configuration = term". The term is left out where it is Hund's.
    /// </summary>
    public static string Exceptions(int electrons) => electrons switch
    {
        7 => "74: [He] 2s2 2p3 = 2P",
        15 => "57-118: [Ne] 3s2 3p3 = 2P",
        19 => "19-20: [Ar] 4s",
        20 => "20: [Ar] 4s2; 21: [Ar] 3d 4s",
        21 => "21: [Ar] 3d 4s2; 22: [Ar] 3d2 4s",
        22 => "22: [Ar] 3d2 4s2",
        23 => "23: [Ar] 3d3 4s2",
        24 => "24-25: [Ar] 3d5 4s",
        25 => "25: [Ar] 3d5 4s2; 26: [Ar] 3d6 4s",
        26 => "26: [Ar] 3d6 4s2",
        27 => "27: [Ar] 3d7 4s2",
        28 => "28: [Ar] 3d8 4s2",
        33 => "74: [Ar] 3d10 4s2 4p3 = 2D",
        37 => "37-38: [Kr] 5s",
        38 => "38-39: [Kr] 5s2",
        39 => "39: [Kr] 4d 5s2; 40: [Kr] 4d2 5s",
        40 => "40: [Kr] 4d2 5s2; 74: [Kr] 4d4 = 3P",
        41 => "41: [Kr] 4d4 5s; 74: [Kr] 4d5 = 4P",
        42 => "42-43: [Kr] 4d5 5s",
        43 => "43: [Kr] 4d5 5s2",
        44 => "44: [Kr] 4d7 5s",
        45 => "45: [Kr] 4d8 5s",
        47 => "47-61: [Kr] 4d10 5s",
        48 => "48-61: [Cd]; 62: [Kr] 4d10 4f 5s",
        49 => "49-59: [Cd] 5p; 60-62: [Cd] 4f; 63: [Kr] 4d10 4f2 5s",
        50 => "50-59: [Cd] 5p2; 60-64: [Cd] 4f2",
        51 => "51-58: [Cd] 5p3; 59: [Cd] 4f 5p2; 60: [Cd] 4f2 5p; 61-63: [Cd] 4f3",
        52 => "52-58: [Cd] 5p4; 59: [Cd] 4f 5p3; 60: [Cd] 4f2 5p2; 61: [Cd] 4f3 5p; 62-67: [Cd] 4f4",
        53 => "53-58: [Cd] 5p5; 59: [Cd] 4f 5p4; 60: [Cd] 4f2 5p3; 61: [Cd] 4f3 5p2; 62: [Cd] 4f4 5p; "
            + "63-65: [Cd] 4f5; 66-67: [Kr] 4d10 4f6 5s",
        54 => "54-59: [Xe]; 60: [Cd] 4f2 5p4; 61: [Cd] 4f3 5p3; 62: [Cd] 4f4 5p2; 63-64: [Cd] 4f5 5p; "
            + "65-67: [Cd] 4f6; 68: [Kr] 4d10 4f7 5s",
        55 => "55-56: [Xe] 6s; 57: [Xe] 5d; 58-59: [Xe] 4f; 60: [Cd] 4f2 5p5; 61: [Cd] 4f3 5p4; 62: [Cd] 4f4 5p3; "
            + "63-64: [Cd] 4f5 5p2; 65: [Cd] 4f6 5p; 66-68: [Cd] 4f7",
        56 => "56: [Xe] 6s2; 57: [Xe] 5d2; 58-60: [Xe] 4f2; 61: [Cd] 4f3 5p5; 62: [Cd] 4f4 5p4; 63: [Cd] 4f5 5p3; "
            + "64-65: [Cd] 4f6 5p2; 66-68: [Cd] 4f8; 69: [Kr] 4d10 4f9 5s",
        57 => "57: [Xe] 5d 6s2; 58: [Xe] 4f 5d2 = 4H; 59-62: [Xe] 4f3; 63: [Cd] 4f5 5p4; 64: [Cd] 4f6 5p3; "
            + "65: [Cd] 4f7 5p2; 66: [Cd] 4f8 5p; 67-69: [Cd] 4f9; 70-71: [Kr] 4d10 4f10 5s",
        58 => "58: [Xe] 4f 5d 6s2 = 1G; 59: [Xe] 4f3 6s; 60-62: [Xe] 4f4; 63: [Cd] 4f5 5p5; 64: [Cd] 4f6 5p4; "
            + "65: [Cd] 4f7 5p3; 66: [Cd] 4f8 5p2; 67: [Cd] 4f9 5p; 68-71: [Cd] 4f10; 72-74: [Kr] 4d10 4f11 5s",
        59 => "59: [Xe] 4f3 6s2; 60: [Xe] 4f4 6s; 61-63: [Xe] 4f5; 64: [Cd] 4f6 5p5; 65: [Cd] 4f8 5p3; "
            + "66: [Cd] 4f9 5p2; 67-68: [Cd] 4f10 5p; 69-75: [Cd] 4f11; 76-79: [Kr] 4d10 4f12 5s",
        60 => "60: [Xe] 4f4 6s2; 61: [Xe] 4f5 6s; 62-64: [Xe] 4f6; 65: [Cd] 4f7 5p5; 66: [Cd] 4f8 5p4; "
            + "67: [Cd] 4f9 5p3; 68: [Cd] 4f10 5p2; 69: [Cd] 4f11 5p; 70-79: [Cd] 4f12; 80-83: [Kr] 4d10 4f13 5s",
        61 => "61: [Xe] 4f5 6s2; 62: [Xe] 4f6 6s; 63-65: [Xe] 4f7; 66: [Cd] 4f8 5p5; 67: [Cd] 4f9 5p4; "
            + "68: [Cd] 4f10 5p3; 69: [Cd] 4f11 5p2; 70-72: [Cd] 4f12 5p; 73-83: [Cd] 4f13",
        62 => "62: [Xe] 4f6 6s2; 63: [Xe] 4f7 6s; 64: [Xe] 4f7 5d; 65-66: [Xe] 4f8; 67: [Cd] 4f9 5p5; "
            + "68: [Cd] 4f10 5p4; 69: [Cd] 4f11 5p3; 70-72: [Cd] 4f12 5p2; 73: [Cd] 4f13 5p",
        63 => "63: [Xe] 4f7 6s2; 64: [Xe] 4f7 5d 6s; 65-67: [Xe] 4f9; 68: [Cd] 4f10 5p5; 69: [Cd] 4f11 5p4; "
            + "70: [Cd] 4f12 5p3; 71-76: [Cd] 4f13 5p2 = 4F",
        64 => "64: [Xe] 4f7 5d 6s2; 65: [Xe] 4f9 6s; 66-68: [Xe] 4f10; 69: [Cd] 4f11 5p5 = 5I; 70: [Cd] 4f12 5p4; "
            + "71-73: [Cd] 4f13 5p3",
        65 => "65: [Xe] 4f9 6s2; 66: [Xe] 4f10 6s; 67-69: [Xe] 4f11; 70: [Cd] 4f12 5p5; 71-73: [Cd] 4f13 5p4; "
            + "74-118: [Cd] 4f14 5p3 = 2P",
        66 => "66: [Xe] 4f10 6s2; 67: [Xe] 4f11 6s; 68-71: [Xe] 4f12; 72-73: [Cd] 4f13 5p5",
        67 => "67: [Xe] 4f11 6s2; 68: [Xe] 4f12 6s; 69-74: [Xe] 4f13",
        68 => "68: [Xe] 4f12 6s2; 69: [Xe] 4f13 6s",
        69 => "69: [Xe] 4f13 6s2; 70-71: [Xe] 4f14 6s",
        70 => "70-71: [Xe] 4f14 6s2",
        71 => "71-72: [Xe] 4f14 5d 6s2",
        72 => "72: [Xe] 4f14 5d2 6s2; 73: [Xe] 4f14 5d3 6s",
        73 => "73: [Xe] 4f14 5d3 6s2; 74: [Xe] 4f14 5d4 6s",
        74 => "74: [Xe] 4f14 5d4 6s2; 75: [Xe] 4f14 5d5 6s",
        75 => "75: [Xe] 4f14 5d5 6s2; 76: [Xe] 4f14 5d6 6s",
        76 => "76: [Xe] 4f14 5d6 6s2; 77: [Xe] 4f14 5d7 6s",
        77 => "77: [Xe] 4f14 5d7 6s2",
        78 => "78: [Xe] 4f14 5d9 6s",
        79 => "79-102: [Xe] 4f14 5d10 6s; 104-105: [Xe] 4f14 5d10 6s",
        80 => "80-102: [Hg]; 103: [Xe] 4f14 5d10 5f 6s; 104-106: [Hg]; 107: [Xe] 4f14 5d10 5f 6s",
        81 => "81-95: [Hg] 6p; 96-107: [Hg] 5f; 108: [Xe] 4f14 5d10 5f2 6s",
        82 => "82-95: [Hg] 6p2; 96: [Hg] 5f 6p; 97-109: [Hg] 5f2; 110: [Xe] 4f14 5d10 5f3 6s",
        83 => "83-92: [Hg] 6p3; 93-96: [Hg] 5f 6p2; 97: [Hg] 5f2 6p; 98-111: [Hg] 5f3; "
            + "112: [Xe] 4f14 5d10 5f4 6s",
        84 => "84-92: [Hg] 6p4; 93: [Hg] 5f 6p3; 94-97: [Hg] 5f2 6p2; 98: [Hg] 5f3 6p; 99-114: [Hg] 5f4; "
            + "115: [Xe] 4f14 5d10 5f5 6s",
        85 => "85-92: [Hg] 6p5; 93: [Hg] 5f 6p4; 94-98: [Hg] 5f3 6p2; 99: [Hg] 5f4 6p; 100-117: [Hg] 5f5; "
            + "118: [Xe] 4f14 5d10 5f6 6s",
        86 => "86-92: [Rn]; 93: [Hg] 5f 6p5; 94-95: [Hg] 5f3 6p3; 96-99: [Hg] 5f4 6p2; 100: [Hg] 5f5 6p; "
            + "101-118: [Hg] 5f6",
        87 => "87-89: [Rn] 7s; 90-93: [Rn] 5f; 94-95: [Hg] 5f3 6p4; 96-100: [Hg] 5f5 6p2; 101: [Hg] 5f6 6p; "
            + "102-118: [Hg] 5f7",
        88 => "88-89: [Rn] 7s2; 90: [Rn] 5f 6d; 91-93: [Rn] 5f2; 94-95: [Hg] 5f3 6p5; 96: [Hg] 5f5 6p3; "
            + "97-101: [Hg] 5f6 6p2; 102: [Hg] 5f7 6p; 103-118: [Hg] 5f8",
        89 => "89-90: [Rn] 6d 7s2; 91: [Rn] 5f2 6d = 4I; 92-95: [Rn] 5f3; 96: [Hg] 5f5 6p4; 97: [Hg] 5f6 6p3; "
            + "98-102: [Hg] 5f7 6p2; 103: [Hg] 5f8 6p; 104-118: [Hg] 5f9",
        90 => "90: [Rn] 6d2 7s2; 91: [Rn] 5f2 7s2; 92-110: [Rn] 5f4; 111-118: [Hg] 5f10",
        91 => "91: [Rn] 5f2 6d 7s2; 92: [Rn] 5f3 7s2; 93-110: [Rn] 5f5; 111-118: [Hg] 5f11",
        92 => "92: [Rn] 5f3 6d 7s2; 93: [Rn] 5f4 6d 7s; 94-110: [Rn] 5f6; 111-118: [Hg] 5f12",
        93 => "93: [Rn] 5f4 6d 7s2; 94: [Rn] 5f6 7s; 95-110: [Rn] 5f7; 111-118: [Hg] 5f13",
        94 => "94: [Rn] 5f6 7s2; 95: [Rn] 5f7 7s; 96-110: [Rn] 5f8",
        95 => "95-96: [Rn] 5f7 7s2; 97-110: [Rn] 5f9",
        96 => "96: [Rn] 5f7 6d 7s2; 97: [Rn] 5f9 7s; 98-110: [Rn] 5f10",
        97 => "97: [Rn] 5f9 7s2; 98: [Rn] 5f10 7s; 99-110: [Rn] 5f11",
        98 => "98: [Rn] 5f10 7s2; 99: [Rn] 5f11 7s; 100-110: [Rn] 5f12",
        99 => "99: [Rn] 5f11 7s2; 100: [Rn] 5f12 7s; 101-110: [Rn] 5f13",
        100 => "100: [Rn] 5f12 7s2; 101: [Rn] 5f13 7s",
        101 => "101: [Rn] 5f13 7s2; 102-104: [Rn] 5f14 7s",
        102 => "102-104: [Rn] 5f14 7s2",
        103 => "103: [Rn] 5f14 7s2 7p; 104: [Rn] 5f14 6d 7s2; 105: [Rn] 5f14 6d2 7s",
        104 => "104-105: [Rn] 5f14 6d2 7s2; 106: [Rn] 5f14 6d3 7s",
        105 => "105-106: [Rn] 5f14 6d3 7s2; 107-108: [Rn] 5f14 6d4 7s",
        106 => "106-107: [Rn] 5f14 6d4 7s2; 108: [Rn] 5f14 6d5 7s",
        107 => "107-108: [Rn] 5f14 6d5 7s2",
        108 => "108-109: [Rn] 5f14 6d6 7s2",
        109 => "109-110: [Rn] 5f14 6d7 7s2",
        110 => "110-111: [Rn] 5f14 6d8 7s2",
        111 => "111-112: [Rn] 5f14 6d9 7s2",
        _ => "",
    };

    /// <summary>
    /// Whether NIST's ionization energy is measured, or is semi-empirical in a well-studied spectrum: charges 0 to 3 up
    /// to Bi, and atoms up to Es. Lr is left out, as its measured energy does not identify the level. The higher
    /// charges with a measured energy all lie in settled sequences, which <see cref="GroundState"/> counts as known.
    /// </summary>
    public static bool IsObserved(int z, int charge) => charge switch
    {
        0 => z is (>= 2 and <= 99) or 102,
        1 => z is (>= 4 and <= 71) or (>= 73 and <= 83) or 88 or 90 or 92,
        2 => z is (>= 5 and <= 71) or 74 or (>= 80 and <= 83) or 92,
        3 => z is (>= 6 and <= 42) or (>= 49 and <= 54) or (>= 56 and <= 72) or 74 or (>= 80 and <= 83) or 90 or 92,
        4 => z is 7 or 8 or 10 or 11 or (>= 14 and <= 16) or 22 or 23 or 32 or 33 or 35 or 39 or 41
            or 50 or 52 or 53 or 80 or 81 or 83,
        5 => z is 9 or 10 or 16 or 18 or (>= 23 and <= 26) or (>= 33 and <= 35) or 42 or 51 or 54 or 80,
        6 => z is 9 or 10 or 16 or 17 or 19 or 25 or 26 or 34 or 41 or 52 or 80,
        7 => z is 16 or 17 or 20 or 26 or 35 or 36 or 42 or 53 or 54,
        _ => false,
    };

    /// <summary>The singly charged anions whose extra electron, or whose term, departs from the rule.</summary>
    public static string? AnionException(int z) => z switch
    {
        20 => "[Ar] 4s2 4p",
        21 => "[Ar] 3d 4s2 4p = 1D",
        38 => "[Kr] 5s2 5p",
        39 => "[Kr] 4d 5s2 5p = 1D",
        57 => "[Xe] 5d2 6s2",
        58 => "[Xe] 4f 5d2 6s2 = 4H",
        70 => "[Xe] 4f14 6s2 6p",
        71 => "[Xe] 4f14 5d 6s2 6p = 1D",
        72 => "[Xe] 4f14 5d2 6s2 6p",
        90 => "[Rn] 6d3 7s2",
        102 => "[Rn] 5f14 7s2 7p",
        103 => "[Rn] 5f14 7s2 7p2",
        _ => null,
    };

    /// <summary>Whether the singly charged anion is bound in nature and its ground state has been identified.</summary>
    public static bool IsAnionObserved(int z) => z switch
    {
        2 or 4 or 7 or 10 or 12 or 18 or 25 or 30 or 36 or 48 or 54 or 80 => false, // Not bound.
        43 or (>= 59 and <= 70) or 84 => false, // Known from theory, or with no firm assignment.
        _ => z is <= 85 or 90,
    };
}

namespace Hartree.Chemistry;

/// <summary>Where the figures of each part of GaussianSets.txt were published, after the credits in the sources of that file.</summary>
internal static class BasisCitations
{
    public static string Of(string part) => part switch
    {
        "STO-3G" => "Hehre, Stewart and Pople, J. Chem. Phys. 51, 2657 (1969); Na-Ar: Hehre, Ditchfield, Stewart and Pople, "
            + "J. Chem. Phys. 52, 2769 (1970); K, Ca, Ga-Kr: Pietro, Levi, Hehre and Stewart, Inorg. Chem. 19, 2225 (1980); "
            + "Sc-Zn, Y-Cd: Pietro and Hehre, J. Comput. Chem. 4, 241 (1983)",
        "3-21G" => "Binkley, Pople and Hehre, J. Am. Chem. Soc. 102, 939 (1980); Na-Ar: Gordon et al., J. Am. Chem. Soc. 104, 2797 (1982); "
            + "K-Xe: Dobbs and Hehre, J. Comput. Chem. 7, 359 (1986) and 8, 861 and 880 (1987); "
            + "Cs: Glendening and Feller, J. Phys. Chem. 99, 3060 (1995)",
        "3-21G:d" => "Polarisation: Pietro et al., J. Am. Chem. Soc. 104, 5039 (1982)",
        "4-31G" => "Ditchfield, Hehre and Pople, J. Chem. Phys. 54, 724 (1971); Li and Be are 5-21G",
        "6-31G" => "Hehre, Ditchfield and Pople, J. Chem. Phys. 56, 2257 (1972); Li, B: Dill and Pople, J. Chem. Phys. 62, 2921 (1975); "
            + "Na-Ar: Francl et al., J. Chem. Phys. 77, 3654 (1982); K-Zn: Rassolov et al., J. Chem. Phys. 109, 1223 (1998); "
            + "Ga-Kr: Rassolov et al., J. Comput. Chem. 22, 976 (2001)",
        "6-31G:d" or "6-31G:H:p" => "Polarisation: Hariharan and Pople, Theor. Chim. Acta 28, 213 (1973)",
        "6-311G" or "6-311G:d" or "6-311G:H:p" => "Krishnan, Binkley, Seeger and Pople, J. Chem. Phys. 72, 650 (1980); "
            + "Na-Ar: McLean and Chandler, J. Chem. Phys. 72, 5639 (1980); K, Ca: Blaudeau et al., J. Chem. Phys. 107, 5016 (1997); "
            + "Ga-Kr: Curtiss et al., J. Chem. Phys. 103, 6104 (1995); I: Glukhovtsev et al., J. Chem. Phys. 103, 1878 (1995)",
        "diffuse" or "diffuse:H" => "Diffuse functions: Clark, Chandrasekhar, Spitznagel and Schleyer, J. Comput. Chem. 4, 294 (1983)",
        "2d" or "3d" or "f" or "H:2p" or "H:3p" or "H:d" =>
            "Multiple polarisation: Frisch, Pople and Binkley, J. Chem. Phys. 80, 3265 (1984)",
        "cc-pVDZ" or "cc-pVTZ" or "cc-pVQZ" =>
            "Dunning, J. Chem. Phys. 90, 1007 (1989); He: Woon and Dunning, J. Chem. Phys. 100, 2975 (1994); "
            + "Li, Be, Na, Mg: Prascher et al., Theor. Chem. Acc. 128, 69 (2011); Al-Ar: Woon and Dunning, J. Chem. Phys. 98, 1358 (1993); "
            + "Ca: Koput and Peterson, J. Phys. Chem. A 106, 9595 (2002); "
            + "Sc-Zn: Balabanov and Peterson, J. Chem. Phys. 123, 064107 (2005); "
            + "Ga-Kr: Wilson et al., J. Chem. Phys. 110, 7667 (1999)",
        "aug-cc-pVDZ" or "aug-cc-pVTZ" or "aug-cc-pVQZ" =>
            "Diffuse functions: Kendall, Dunning and Harrison, J. Chem. Phys. 96, 6796 (1992)",
        "def2-SVP" or "def2-TZVP" or "def2-TZVPP" => "Weigend and Ahlrichs, Phys. Chem. Chem. Phys. 7, 3297 (2005)",
        _ => throw new ArgumentOutOfRangeException(nameof(part)),
    };
}

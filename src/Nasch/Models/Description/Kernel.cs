namespace Nasch.Models;

/// <summary>Which code moves the cars.</summary>
public enum Kernel
{
    /// <summary>The bit-parallel kernel, with the generator xoshiro256++.</summary>
    Fast,

    /// <summary>One car at a time, with the paper's Mersenne Twister: a slow but independent cross-check.</summary>
    Plain,
}

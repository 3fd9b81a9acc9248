using Nasch.Statistics;

namespace Nasch.Results;

/// <summary>What one kind of study finds, beyond what all have. Files, tables and pages dispatch on its type.</summary>
internal interface IStudyPart
{
    /// <summary>What it adds to the coefficients in a table of points.</summary>
    (string Key, Estimate Value)[] Columns => [];

    /// <summary>What it adds there in words.</summary>
    (string Key, string Word)? Label => null;
}

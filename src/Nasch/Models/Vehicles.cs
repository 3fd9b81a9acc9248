namespace Nasch.Models;

/// <summary>
/// The two kinds whose numbers are conserved, in the order of vectors and matrices. A <see cref="Lane"/> tells them
/// apart by its memories, which are 1 for a truck.
/// </summary>
internal enum Vehicles
{
    Trucks,
    Cars,
}

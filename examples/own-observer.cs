#:package Nasch@0.2.0
#:property PublishAot=false
#:property Optimize=true

// Nasch as a library: step a road yourself, then let a study average a quantity of your own.
//   dotnet run own-observer.cs
using Nasch.Models;
using Nasch.Observables;
using Nasch.Studies;

var model = new Model { Vmax = 5, P = 0.3, Density = 0.15 };

// Each car is drawn as its speed.
var road = new Simulation(model, length: 80, seed: 1);
road.Advance(1000);
for (int row = 0; row < 10; row++, road.Advance())
{
    char[] cells = [.. new string('.', road.Frame.Length)];
    foreach ((int cell, int speed) in road.Frame.Positions().Zip(road.Frame.Speeds()))
        cells[cell] = (char)('0' + speed);
    Console.WriteLine(cells);
}

// The error comes from the scatter of the realisations.
var standing = new Observer("standing", frame => frame.Speeds().Average(speed => speed == 0 ? 1.0 : 0));
var job = new Job { Study = StudyKind.Simulate, Models = [model], Realisations = 8, Observers = [standing] };
PointResult result = Study.Run(job)[0];
Console.WriteLine($"On {result.Sizes.Length} cells, {100 * result.Observed["standing"]} % of the cars stand.");
Console.WriteLine($"Their mean speed is {result.Hydro.Flow / model.Density}.");

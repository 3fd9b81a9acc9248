using Nasch.Benchmarks;

Dictionary<string, Action> parts = new()
{
    ["kernels"] = () => KernelBenchmark.Run(),
    ["continuous"] = ContinuousBenchmark.Run,
    ["traffic"] = TrafficBenchmark.Run,
    ["jobs"] = JobBenchmark.Run,
    ["verdicts"] = () => VerdictBenchmark.Run(),
    ["roads"] = RoadBenchmark.Run,
    ["spacing"] = SpacingBenchmark.Run,
};

if (args is [KernelBenchmark.ChildVerb, var index])
{
    KernelBenchmark.RunAsChild(index);
    return 0;
}

if (args is [TrafficBenchmark.ChildVerb, var kind])
{
    TrafficBenchmark.RunAsChild(kind);
    return 0;
}

if (args is ["verdicts", var otherTool] && File.Exists(otherTool))
{
    VerdictBenchmark.Run(Path.GetFullPath(otherTool));
    return 0;
}

if (args is ["curves", .. var roads])
{
    CurveLibrary.Write(roads);
    return 0;
}

if (args is ["kernels", var named] && !parts.ContainsKey(named))
{
    KernelBenchmark.Run(named);
    return 0;
}

if (args.FirstOrDefault(name => !parts.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"error: '{unknown}' is not one of {string.Join(", ", parts.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. parts.Keys])
{
    parts[name]();
    Console.WriteLine();
}

return 0;

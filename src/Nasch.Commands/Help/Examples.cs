namespace Nasch.Commands.Help;

/// <summary>What each command's help ends with. A test parses every line that is not a comment.</summary>
internal static class Examples
{
    /// <summary>Lines for a shell, or null for a command that has none.</summary>
    public static string? Of(string command) => command switch
    {
        "nasch" => """
            # The paper's main example, with a report in runs/first
            nasch kpz --out runs/first
            # The flags and examples of one command
            nasch kpz --help
            """,
        "kpz" => """
            # The paper's main example, with every size chosen for you
            nasch kpz --out runs/first
            # Another model, with a tenth of the work
            nasch kpz --vmax 2 --p 0.25 --density 0.243 --effort 0.1 --out runs/vmax2
            # Two lanes, at the density where KPZ scaling sets in soonest
            nasch kpz --lanes 2 --vmax 2 --density auto --out runs/two-lanes
            # A queue released at a light, against Tracy-Widom GUE
            nasch kpz --start step --out runs/step
            # A rule of your own, or one from the gallery, with a parameter changed
            nasch kpz --rule anticipation --set margin=2 --density auto --out runs/anticipation
            # Sizes of your own
            nasch kpz --length 2e4 --times 100,400 --realisations 8 --origins 200 --tau 100
            """,
        "hydro" => """
            # The coefficients at one density
            nasch hydro --vmax 3 --p 0.25 --density 0.173 --out runs/hydro
            # A sweep of the density
            nasch hydro --vmax 2 --density 0.1:0.5:0.05 --out runs/sweep
            """,
        "simulate" => """
            # The flow on one ring
            nasch simulate --vmax 5 --p 0.5 --density 0.1 --length 1e4 --relax 1e5 --steps 1e6
            # Flow and speed against density, in vehicles an hour and km/h
            nasch simulate --vmax 5 --density 0.02:0.6:0.02 --cell-length 7.5 --step-time 1 --out runs/diagram
            # Two lanes, for a script to read
            nasch simulate --lanes 2 --vmax 2 --density 0.25 --p-change 0.5 --json
            """,
        "relaxation" => """
            # How the paper's main example forgets its start
            nasch relaxation --vmax 3 --p 0.25 --density 0.173 --out runs/relaxation
            """,
        "road" => """
            # An open road at its maximal current, beside the KPZ laws
            nasch road --vmax 2 --p 0.5 --length 1024 --boundary feeder --out runs/road
            # Two lights, the second 20 steps later, and an on-ramp
            nasch road --vmax 3 --length 400 --alpha 0.2 --light 150:30:30,250:30:30:20 --ramp 320:0.05
            # A phase diagram
            nasch road --vmax 1 --length 200 --alpha 0.05:1:0.05 --beta 0.05:1:0.05 --out runs/phases
            # The cars that enter an empty road, against Tracy-Widom GSE
            nasch road --vmax 1 --times 100,200,400,800,1600 --out runs/empty
            """,
        "modes" => """
            # Two lanes, where a fifth of the vehicles are trucks
            nasch modes --vmax 2 --truck-vmax 1 --density 0.3 --truck-share 0.2 --out runs/trucks
            # An exactly solved model with two KPZ peaks
            nasch modes --model overtaking --p 0.25 --truck-p 0.5 --density 0.547619 --truck-share 0.565217
            # One with a Lévy peak of z = 5/3
            nasch modes --model coupled-lanes --p 0.25 --truck-p 1 --density 0.990582 --truck-share 0.544439
            """,
        "law" => """
            # The scaling function at three points
            nasch law f-kpz --at=-1,0,0.5
            # Density and distribution function on a grid
            nasch law baik-rains --at=-4:6:0.05
            # Mean, variance, skewness and kurtosis
            nasch law gue --moments
            # Far upper tails, and a thousand random values
            nasch law gue --at 8,20 --upper-tail
            nasch law goe --draw 1000 --seed 7
            """,
        "run" => """
            # Run a job file; the same command resumes it
            nasch run job.toml --out runs/night
            # The first of three shares, for any scheduler
            nasch run job.toml --out runs/night --shard 0/3
            """,
        "status" => """
            # How far a run has come
            nasch status runs/night
            """,
        "merge" => """
            # Results from the realisations that have finished
            nasch merge runs/night
            """,
        "report" => """
            # Draw the figures again from stored results
            nasch report runs/night
            """,
        "slurm" => """
            # Share a job between 100 tasks
            nasch slurm job.toml --out runs/cluster --tasks 100
            """,
        "compare" => """
            # Set your own samples against the Gaussian and the KPZ laws
            nasch compare samples.csv
            # Pool twenty runs, less their transient
            nasch compare runs.csv --column 2-21 --burn-in auto
            # A histogram
            nasch compare histogram.csv --weights count
            """,
        "analyse" => """
            # The exponents of a surface, from a row of heights for each time
            nasch analyse heights.npy --out runs/surface
            # Three realisations on a ring, saved every half unit of time
            nasch analyse a.csv b.csv c.csv --ends periodic --time-step 0.5
            # Particles on a lattice, from an HDF5 file
            nasch analyse run.h5 --dataset lattice/cells --occupied
            # The flow, kappa and S of your own cars, from the columns id, t and x
            nasch analyse trajectories.csv --ring-length 2000
            """,
        "paper" => """
            # Every figure of the paper, from small runs
            nasch paper --scale quick --out runs/paper
            # Two figures, with eight times the work
            nasch paper collapse two-lane --scale standard --out runs/collapses
            # What the paper's own sizes would cost
            nasch paper --scale full --dry-run
            """,
        "spacetime" => """
            # A picture of jams that form and drift
            nasch spacetime --vmax 5 --p 0.3 --density 0.15
            # Two cars, placed by hand
            nasch spacetime --start ..3..2............ --steps 20
            """,
        "bench" => """
            # Which kernel this machine runs, and how fast
            nasch bench
            """,
        "completion" => """
            # Put the line for your shell in ~/.bashrc, ~/.zshrc (after compinit) or config.fish
            eval "$(nasch completion bash)"
            eval "$(nasch completion zsh)"
            nasch completion fish | source
            """,
        _ => null,
    };
}

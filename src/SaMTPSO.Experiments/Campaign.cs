using SaMTPSO.Experiments.Paper;
using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Storage;
using SaMTPSO.IO;
using SaMTPSO.IO.Benchmarks;
using SaMTPSO.Simulation;
using SaMTPSO.Threading;

namespace SaMTPSO.Experiments;

/// <summary>One or more experiments, run as one list of jobs. Making it checks everything and writes nothing.</summary>
internal sealed class Campaign
{
    private readonly List<(ExperimentFolder Folder, StoredPlan Plan, IReadOnlyList<Problem> Problems)> _parts = [];
    private readonly List<Job> _jobs = [];
    private readonly List<(string Problem, string Column)> _gaps = [];
    private double[] _weights = [], _done = [];

    public Campaign(IEnumerable<(string Folder, Plan Plan)> experiments, string? dataFolder)
    {
        foreach ((string path, Plan plan) in experiments)
        {
            IReadOnlyList<Problem> problems = plan.Load(dataFolder);
            string? usedData = problems.Any(problem => problem.Data == ProblemData.Official) ? Path.GetFullPath(dataFolder!) : null;
            string[] names = [.. problems.Select(problem => problem.Name)], fingerprints = [.. problems.Select(Fingerprints.Of)];
            var folder = new ExperimentFolder(path);
            Admission admission = folder.Admit(new StoredPlan(plan, names, fingerprints, usedData), problems);
            if (admission.Plan.Placement is not null && Reproduction.Owns(path))
                throw new InvalidInputException($"'{path}' is part of the paper's reproduction, and can gain only runs; give another --out.");
            _parts.Add((folder, admission.Plan, problems));
            _gaps.AddRange(admission.Contents.Gaps());

            // The list holds only what this plan asks for, so a shard is the same whatever else the folder gains.
            // A cell's runs are neighbours, so every shard gets its share of the slow cells.
            FolderColumn[] columns = [.. admission.Plan.Columns.Distinct().Select(admission.Contents.Column)];
            _jobs.AddRange(
                from problem in problems.Zip(fingerprints)
                from column in columns
                from run in Enumerable.Range(0, plan.Runs)
                select new Job(folder, problem.First, problem.Second, column, run));
        }
    }

    public int Total => _jobs.Count;

    public bool NamesParameters => _parts
        .SelectMany(part => part.Problems, (_, problem) => problem.Tasks)
        .Any(tasks => tasks.Any(task => task.Parameters.Count > 0));

    /// <summary>Each plan, with the parameters of its combinations on its first problem.</summary>
    public IEnumerable<(Plan Plan, IEnumerable<Parameters> Combinations)> Combinations =>
        from part in _parts
        select (part.Plan.Plan, part.Plan.Plan.Combinations().Select(it => it.Settings.Resolve(part.Problems[0])));

    /// <summary>Says which cells of the report will lack runs that no plan has asked for; null if there are none.</summary>
    public string? GapWarning => _gaps.Count == 0 ? null
        : $"The report will lack runs of {ShortList.Of(_gaps.Select(gap => $"{gap.Column} on {gap.Problem}"), most: 4)}, which no command "
            + "has asked for. To fill the gaps, name all of the experiment's problems and algorithms in one command.";

    /// <summary>What is suspicious in the problems. Among several, each says which it is about.</summary>
    public IEnumerable<string> Warnings => (
        from part in _parts
        from problem in part.Problems
        from warning in problem.Warnings
        select part.Problems.Count == 1 ? warning : $"{problem.Name}: {warning}").Distinct();

    /// <summary>Where the first experiment's plan is, or will be once it is stored.</summary>
    public string PlanPath => _parts[0].Folder.PlanPath(_parts[0].Plan);

    /// <summary>From 0 to 1, weighing each job by its size. Any thread may read it during <see cref="Run"/>.</summary>
    public double Progress => _weights.Zip(_done, (weight, done) => weight * done).Sum() / Math.Max(1, _weights.Sum());

    public void StorePlans() => _parts.ForEach(part => part.Folder.Adopt(part.Plan, part.Problems));

    /// <summary>Says which algorithms will have runs of several revisions, once the missing runs are made.</summary>
    public IEnumerable<string> RevisionWarnings()
    {
        // Reading a large folder takes a while.
        if (_jobs.TrueForAll(job => job.Column.Settings.Definition.Revision == 1))
            return [];

        var stored = _parts.ToDictionary(
            part => part.Folder,
            part => part.Folder.ReadOutlines().ToDictionary(run => run.Key, run => run.Revision));
        return MixedRevisions.Among(
            from job in _jobs
            let algorithm = job.Column.Settings.Definition
            select (algorithm.Name, stored[job.Folder].GetValueOrDefault(job.Key, algorithm.Revision)));
    }

    /// <summary>The jobs that have no record yet, with their places in the whole list.</summary>
    public List<(int Index, Job Job)> Missing()
    {
        var finished = _parts.ToDictionary(part => part.Folder, part => part.Folder.ReadKeys());
        return [.. _jobs.Index().Where(job => !finished[job.Item.Folder].Contains(job.Item.Key))];
    }

    /// <summary>
    /// A shard's missing jobs. Every cell gets its first run before any gets its second, so a partial experiment is a
    /// balanced one.
    /// </summary>
    public Job[] MissingIn(Shard shard) =>
        [.. Missing().Where(job => shard.Has(job.Index)).Select(job => job.Job).OrderBy(job => job.Run)];

    /// <summary>Runs jobs, and returns how many it stored.</summary>
    /// <param name="jobs">Those that <see cref="MissingIn"/> gave.</param>
    /// <param name="machine">The width and the number of threads.</param>
    /// <param name="cancellation">Drops the runs in progress.</param>
    /// <param name="openLog">Tests put a failing disk here.</param>
    public int Run(Job[] jobs, Settings machine, CancellationToken cancellation, Func<string, RunLog>? openLog = null)
    {
        Parameters[] parameters = [.. jobs.Select(job => job.Settings.Resolve(job.Problem))];
        _done = new double[jobs.Length];
        _weights = [.. jobs.Zip(parameters, (job, used) => (double)used.Evaluations * job.Problem.Tasks.Count * job.Problem.Dimension)];
        double largest = jobs.Zip(parameters, (job, used) => Footprint.Bytes(job.Problem, used)).DefaultIfEmpty(1).Max();
        int threads = machine.CheckedThreads(), atOnce = (int)Math.Clamp(Math.Min(jobs.Length, Limits.Bytes / largest), 1, threads), stored = 0;

        var logs = _parts.ToDictionary(part => part.Folder, part => (openLog ?? RunLog.In)(part.Folder.RunsPath));
        try
        {
            WorkerTeam.For(jobs.Length, atOnce, i =>
            {
                if (cancellation.IsCancellationRequested)
                    return;
                if (jobs[i].Execute(machine.Simd, threads / atOnce, share => _done[i] = share, cancellation) is not { } record)
                    return;
                logs[jobs[i].Folder].Append(record);
                _done[i] = 1;
                Interlocked.Increment(ref stored);
            });
            return stored;
        }
        finally
        {
            logs.Values.ToList().ForEach(log => log.Dispose());
        }
    }
}

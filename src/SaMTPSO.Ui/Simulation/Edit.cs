using SaMTPSO.IO;
using SaMTPSO.Rules;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Simulation;

/// <summary>A what-if: a change made at the end of a generation, so that the next move is the first to feel it. Tasks count from 0.</summary>
internal abstract record Edit(int Generation)
{
    /// <summary>Equal for two edits of the same thing, of which the later undoes the earlier.</summary>
    public abstract object Subject { get; }

    public abstract string Describe();

    public abstract void Apply(Optimizer optimizer);

    /// <summary>Refuses an edit that does not fit the run, and returns the parameters after it.</summary>
    public virtual Parameters Check(Problem problem, Parameters parameters)
    {
        Require.InRange(Generation, 1, parameters.Generations, "An edit's generation");
        return parameters;
    }

    /// <summary>Whether it fits a run, and can change it.</summary>
    public bool AppliesTo(Problem problem, Parameters parameters)
    {
        try
        {
            Check(problem, parameters);
            return CanChange(parameters);
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    protected virtual bool CanChange(Parameters parameters) => true;
}

internal sealed record FocusEdit(int Generation, int Task, FocusMode Mode) : Edit(Generation)
{
    public override object Subject => ("focus", Task);

    public override string Describe() => Invariant($"task {Task + 1}: focus {(Mode == FocusMode.Auto ? "automatic" : "forced " + Names.FocusModes.Of(Mode))}");

    public override void Apply(Optimizer optimizer) => optimizer.Editor.SetFocus(Task, Mode);

    protected override bool CanChange(Parameters parameters) => parameters.SourceRule.Adapts;
}

internal sealed record BanEdit(int Generation, int Task, int Source, bool Banned) : Edit(Generation)
{
    public override object Subject => ("ban", Task, Source);

    public override string Describe() => Invariant($"task {Task + 1}: source {Source + 1} {(Banned ? "banned" : "allowed")}");

    public override void Apply(Optimizer optimizer) => optimizer.Editor.SetBanned(Task, Source, Banned);

    public override Parameters Check(Problem problem, Parameters parameters) =>
        Task == Source ? throw new InvalidInputException("A task cannot ban itself; name another task.") : base.Check(problem, parameters);

    protected override bool CanChange(Parameters parameters) => parameters.SourceRule.AllowsBans;
}

/// <summary>A new value for one of <see cref="SettingFields.Tunable"/>.</summary>
internal sealed record SettingEdit(int Generation, string Name, string Value) : Edit(Generation)
{
    /// <summary>Each constant is a subject of its own.</summary>
    public override object Subject => Name == "set" ? (Name, Value.Split('=')[0].Trim()) : Name;

    /// <summary>The names of those that it sets.</summary>
    public IReadOnlyList<string> Constants => SettingFields.Named(Name).Apply(new Settings(), Value).Constants.Names;

    public override string Describe() => Name == "set" ? Value.Replace("=", " = ", StringComparison.Ordinal) : $"{Name} = {Value}";

    public override void Apply(Optimizer optimizer) => optimizer.Editor.Retune(Check(optimizer.Problem, optimizer.Parameters));

    public override Parameters Check(Problem problem, Parameters parameters) =>
        SettingFields.Named(Name).Apply(base.Check(problem, parameters).ToSettings(), Value).RequireConstantsIn(parameters.Definition).Resolve(problem);

    protected override bool CanChange(Parameters parameters) => SettingFields.Named(Name).AppliesTo(parameters);
}

namespace SaMTPSO.Rules.Custom;

/// <summary>A user's <c>focus</c>.</summary>
internal sealed class CustomFocusRule(SourcesFunction focus) : FocusRule
{
    private const string Advice = "It must be true or false; compare two numbers, as in stall >= 20.";

    public SourcesFunction Function => focus;

    [MethodImpl(HotScalar)]
    public override bool IsDue(TaskFacts task)
    {
        double truth = 0;
        focus.Evaluate(task, new Span<double>(ref truth));
        return double.IsNaN(truth) ? throw focus.Source.Refuse("focus", truth, task, focus.Readings(task), Advice) : truth != 0;
    }

    public override FocusReason Explain(FocusStanding standing, TaskFacts task, bool isSampled)
    {
        bool holds = standing == FocusStanding.InFocus;
        string rule = focus.Source.OneLine is { } formula ? $"“{formula}”" : "its focus rule in C#";
        string numbers = focus.Readings(task) is { Count: > 0 } readings ? $", with {Reading.List(readings)}" : "";
        return new(holds ? "Its rule says: focus search" : "Listening", $"{rule} is {(holds ? "true" : "false")}{numbers}.");
    }
}

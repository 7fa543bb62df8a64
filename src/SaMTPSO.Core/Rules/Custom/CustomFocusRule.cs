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

    public override FocusReason Explain(FocusStanding standing, TaskFacts task, bool isSampled) => standing switch
    {
        FocusStanding.InFocus => new("True: focus search", "its own rule is true."),
        FocusStanding.JustLeft => new("False: listening again", "its own rule is false."),
        _ => new("Listening", "its own rule is false."),
    };

    public override RuleAccount Account(TaskFacts task) => focus.Account(task);
}

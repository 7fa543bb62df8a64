namespace SaMTPSO.Ui.Simulation;

/// <summary>A fit's curve whose model takes turns between the run and the pictures.</summary>
internal interface ISharedCurve
{
    /// <summary>
    /// Makes many predictions in one turn. Otherwise each might wait for a whole generation of the run.
    /// </summary>
    void InOneTurn(Action predict);
}

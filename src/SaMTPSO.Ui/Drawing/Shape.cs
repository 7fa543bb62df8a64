namespace SaMTPSO.Ui.Drawing;

internal enum Shape
{
    Disc,
    Ring,
    Star,
    Diamond,
    Cross,
    Saltire,
}

namespace SaMTPSO.Ui.Actions;

/// <summary>Something that the viewer wants of the window around it, once the frame is drawn.</summary>
internal abstract record WindowRequest : ViewAction;

internal sealed record QuitRequest : WindowRequest;

internal sealed record ScreenshotRequest : WindowRequest;

/// <summary>An empty extension means a folder of PNG frames.</summary>
internal sealed record ExportRequest(int First, int Last, string Extension) : WindowRequest;

using System.Diagnostics;
using System.Runtime.InteropServices;
using SaMTPSO.Cli;
using SaMTPSO.IO.Commands;

if (args is ["run", ..])
    WarmUp.Start();

using var interruption = new CancellationTokenSource();

// Ctrl-C or SIGTERM asks for the best so far, and a later one ends the process in the usual way. No way out leaves a child behind.
long firstSignal = 0;
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => ChildProcess.KillAll());

(TextWriter output, TextWriter error) = SystemConsole.Open();
var terminal = new Terminal(output, error, interruption.Token)
{
    ErrorIsScreen = !Console.IsErrorRedirected,
    OpenInput = Console.OpenStandardInput,
    LetUserRead = SystemConsole.WaitIfItWouldVanish,
    Variable = Environment.GetEnvironmentVariable,
};
return App.Run(args, terminal);

void Interrupt(PosixSignalContext context)
{
    // The timeout command signals the process and then its group, so an echo is no second signal.
    Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
    context.Cancel = Stopwatch.GetElapsedTime(firstSignal) < TimeSpan.FromMilliseconds(200);
    interruption.Cancel();
    ChildProcess.KillAll();
}

using System.Runtime.InteropServices;
using SaMTPSO.Cli;
using SaMTPSO.IO.Commands;

if (args is ["run", ..])
    WarmUp.Start();

using var interruption = new CancellationTokenSource();

// The first Ctrl-C asks for the best so far. A second one ends the process in the usual way. No way out leaves a child behind.
bool terminationInterrupts = false;
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
{
    if (Volatile.Read(ref terminationInterrupts))
        Interrupt(context);
    else
        ChildProcess.KillAll();
});
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => ChildProcess.KillAll());

(TextWriter output, TextWriter error) = SystemConsole.Open();
var terminal = new Terminal(output, error, interruption.Token)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    OpenInput = Console.OpenStandardInput,
    InterruptOnTermination = () => Volatile.Write(ref terminationInterrupts, true),
    LetUserRead = SystemConsole.WaitIfItWouldVanish,
    Variable = Environment.GetEnvironmentVariable,
};
return App.Run(args, terminal);

void Interrupt(PosixSignalContext context)
{
    context.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
    ChildProcess.KillAll();
}

using System.Runtime.InteropServices;
using System.Text;
using RareVerify.Cli;

// Work that does not notice a stop request within this time is abandoned. That is safe: every write is atomic.
TimeSpan grace = TimeSpan.FromSeconds(1);

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using CancellationTokenSource stop = new();
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, RequestStop);
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, RequestStop);
using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, RequestStop);
Terminal terminal = new(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected, stop.Token);

// What a plug-in prints must not get into the results.
Console.SetOut(Console.Error);
Task<int> work = Task.Factory.StartNew(() => Tool.Run(args, terminal), TaskCreationOptions.LongRunning);
Task.WaitAny(work, Task.Delay(Timeout.Infinite, stop.Token));
return work.Wait(grace) ? work.Result : terminal.Stopped();

void RequestStop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}

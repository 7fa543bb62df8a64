using System.Globalization;
using System.Text;
using SaMTPSO.Problems;
using static System.FormattableString;

namespace SaMTPSO.IO.Commands;

/// <summary>A task whose values come from another program. Each run starts its own, when it first needs a value. docs/own-problems.md describes the protocol.</summary>
internal sealed class CommandObjective(IReadOnlyList<string> command, string folder, TimeSpan timeout, int outputs = 0)
    : OutsideObjective(() => new Source(command, folder, timeout, 1 + outputs), outputs)
{
    public IReadOnlyList<string> Command => command;

    public string Folder => folder;

    public override IEnumerable<double[]> Definition => command.Select(word => word.Select(letter => (double)letter).ToArray());

    private sealed class Source(IReadOnlyList<string> command, string folder, TimeSpan timeout, int perPoint) : ValueSource
    {
        /// <summary>Room for any one number, even 1e308 written out in full.</summary>
        private const int LongestNumber = 400;

        private ChildProcess? _child;

        public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
        {
            var request = new StringBuilder(Invariant($"{count} {dimension}\n"));
            for (int i = 0; i < count; i++)
            {
                for (int d = 0; d < dimension; d++)
                    request.Append(CultureInfo.InvariantCulture, $"{numbers[(d * count) + i]:R}").Append(d + 1 < dimension ? ' ' : '\n');
            }

            _child ??= new ChildProcess(command, folder);
            string reply = _child.Ask(request.ToString(), (int)Math.Min(int.MaxValue / 4, ((count * perPoint) + 1L) * LongestNumber), timeout);
            double?[] parsed = [.. reply.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
            if (parsed.Length != count * perPoint || parsed.Contains(null))
            {
                string wanted = Invariant($"{count * perPoint} numbers{(perPoint > 1 ? " (each point's value, then its outputs)" : "")}");
                throw _child.Failure($"answered '{ChildProcess.Shorten(reply)}', but must print one line of {wanted} with spaces between, and any messages to standard error");
            }

            for (int i = 0; i < parsed.Length; i++)
                values[(i % perPoint * count) + (i / perPoint)] = parsed[i]!.Value;
        }

        public override void Dispose()
        {
            _child?.Dispose();
            base.Dispose();
        }

        /// <summary>Every language spells NaN and infinity in its own way, and all of them rank worst.</summary>
        private static double? Parse(string word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : word.TrimStart('+', '-').ToLowerInvariant() is "nan" or "na" or "inf" or "∞" ? double.NaN
            : null;
    }
}

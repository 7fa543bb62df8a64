// Part of check-notations.sh. Reads a line of JSON for each problem, with its file's text and some points, and prints
// one with its values and warnings, or with its refusal.
using System.Text.Json;
using SaMTPSO;
using SaMTPSO.IO;

string path = Path.Combine(args[0], "problem.toml");
while (Console.ReadLine() is { } line)
{
    JsonElement input = JsonDocument.Parse(line).RootElement;
    File.WriteAllText(path, input.GetProperty("file").GetString());
    object answer;
    try
    {
        Problem problem = ProblemLoader.Load(path, null);
        double[] values = problem.Tasks[0].Evaluate(input.GetProperty("points").Deserialize<double[]>());
        answer = new { values = values.Select(value => $"{value:R}"), warnings = problem.Warnings };
    }
    catch (InvalidInputException refusal)
    {
        answer = new { refusal = refusal.Message };
    }
    catch (Exception crash)
    {
        answer = new { crash = crash.ToString() };
    }

    Console.WriteLine(JsonSerializer.Serialize(answer));
}

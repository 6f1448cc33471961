using System.Globalization;
using System.Text;
using RareVerify.Kinds;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.Benchmarks;

/// <summary>
/// Small chains that no estimator was made for: stiff or not, with transient starts, absorbing states and several bottom components,
/// in either kind of time. Each is asked one measure, over a short or a long mission.
/// </summary>
internal sealed class RandomChains(int number)
{
    private static readonly (string Name, bool IsTimed)[] Measures =
    [
        ("unreliability", true),
        ("mttf", false),
        ("unavailability", false),
        ("gamma", false),
        ("quantile", false),
        ("unavailability", true),
        ("reach", false),
        ("unreliability", true),
        ("interval-unavailability", true),
        ("cte", false),
    ];

    private readonly RandomStream _random = StreamKey.FromSeed((ulong)number).For("chain").Stream();

    /// <summary>The chain of this number, with its exact value. That is finite, and neither 0 nor a probability near 1.</summary>
    public static (Model Model, WideDouble Exact) At(int number)
    {
        RandomChains chains = new(number);
        for (var attempt = 0; ; attempt++)
        {
            // Some shapes never suit a measure, as when they are sure to go down.
            var model = Model.Load(chains.Request(shape: ((number / Measures.Length) + (attempt / 10)) % 5));
            var exact = LimitException.OrNull(() => model.Reference(new(), new()).Exact)?.Value ?? 0;
            var isProbability = model.Problem.LargestValue.IsFinite;
            if (exact > 1e-60 && exact < (isProbability ? 0.5 : 1e60))
                return (model, exact);
        }
    }

    private static string Text(double value) => value.ToString("0.##e0", CultureInfo.InvariantCulture);

    private ModelRequest Request(int shape)
    {
        var isDiscrete = _random.Bernoulli(0.2);
        var (variables, commands, down) = shape switch
        {
            0 or 1 => Graph(),
            2 => Population(),
            3 => Components(),
            _ => Reactions(),
        };
        var (measure, isTimed) = Measures[number % Measures.Length];
        var time = isDiscrete ? Math.Ceiling(Between(5, 1e7)) : Between(0.03, _random.Bernoulli(0.5) ? 100 : 1e6);
        string[] probabilities = measure == "cte" ? ["0.1", "0.5", "0.9", "0.99"] : ["1e-9", "1e-6", "1e-3", "0.05", "0.5", "0.99"];
        var request = new ModelRequest($"chain-{number}.prism") { Text = File(variables, commands, down, isDiscrete) };
        return request
            .WithOption("measure", measure)
            .WithOption("time", isTimed ? Text(time) : null)
            .WithOption("probability", measure is "cte" or "quantile" ? probabilities[_random.Below(probabilities.Length)] : null);
    }

    // In discrete time the rates become weights of one command. Half of those chains also have a weight for staying.
    private string File(string variables, List<(string Guard, string Rate, string Update)> commands, string down, bool isDiscrete)
    {
        StringBuilder text = new($"{(isDiscrete ? "dtmc" : "ctmc")}\nmodule m\n{variables}\n");
        if (isDiscrete)
        {
            var staying = _random.Bernoulli(0.5) ? Text(Between(0.1, 1000)) : "0";
            var weights = commands.Select(command => $"({command.Guard} ? {command.Rate} : 0)").ToArray();
            var branches = commands.Zip(weights, (command, weight) => $"{weight}/total : {command.Update}");
            text.AppendLine(CultureInfo.InvariantCulture, $"[] total>0 -> {string.Join(" + ", branches)} + {staying}/total : true;");
            text.AppendLine(CultureInfo.InvariantCulture, $"endmodule\nformula total = {staying} + {string.Join(" + ", weights)};");
        }
        else
        {
            text.AppendJoin("", commands.Select(command => $"[] {command.Guard} -> {command.Rate} : {command.Update};\n"));
            text.AppendLine("endmodule");
        }

        return text.Append(CultureInfo.InvariantCulture, $"label \"down\" = {down};\n").ToString();
    }

    // Log-uniform.
    private double Between(double least, double most) => least * Math.Pow(most / least, _random.Uniform());

    private string Rate(double least, double most) => Text(Between(least, most));

    // Arcs mostly join near states, and those that lead forward are often slow. Some states absorb, and some are never come back to.
    private (string, List<(string, string, string)>, string) Graph()
    {
        var states = 5 + _random.Below(40);
        var slowest = _random.Bernoulli(0.5) ? 1e-7 : 1e-2;
        var firstRecurrent = _random.Bernoulli(0.5) ? _random.Below(states / 2) : 0;
        var absorbing = _random.Bernoulli(0.3) ? 0.1 : 0;
        List<(string, string, string)> arcs = [];
        for (var state = 0; state < states; state++)
        {
            for (var count = state > 0 && _random.Bernoulli(absorbing) ? 0 : 2 + _random.Below(3); count > 0; count--)
            {
                var target = count == 1 ? state + 1 : state - 4 + _random.Below(8);
                target = _random.Bernoulli(0.05) ? _random.Below(states) : target;
                target = Math.Clamp(target, state >= firstRecurrent ? firstRecurrent : 0, states - 1);
                var rate = target > state ? Rate(slowest, 3) : Rate(_random.Bernoulli(0.15) ? slowest : 0.1, 100);
                arcs.Add(($"s={state}", rate, $"(s'={target})"));
            }
        }

        return ($"s : [0..{states - 1}];", arcs, _random.Bernoulli(0.7) ? $"s={states - 1}" : $"s={states - 1} | s={states - 3}");
    }

    // Births and deaths from any start, under a switch that may be fast, slow or one-way.
    private (string, List<(string, string, string)>, string) Population()
    {
        var top = 8 + _random.Below(100);
        var settled = Between(0.02, 0.5) * top;
        var death = Between(0.05, 5);
        var deaths = _random.Below(4) switch
        {
            0 => "0",
            1 => Text(death * settled * Between(1.5, 5)),
            _ => $"{Text(death)}*n",
        };
        List<(string, string, string)> commands =
        [
            ($"n<{top + 5}", $"{Text(death * settled)}*(on ? 1 : {Rate(0.2, 1.3)})", "(n'=n+1)"),
            ("n>0", deaths, "(n'=n-1)"),
            ("on", Rate(1e-4, 50), "(on'=false)"),
            ("!on", _random.Bernoulli(0.7) ? Rate(1e-4, 50) : "0", "(on'=true)"),
            ("n>0", _random.Bernoulli(0.2) ? Rate(1e-6, 0.01) : "0", "(n'=0)"),
        ];
        return ($"n : [0..{top + 5}] init {_random.Below(top * 2 / 3)};\non : bool init true;", commands, $"n>={top}");
    }

    // Types of components that boot once, may lack a repair, and may be scrapped.
    private (string, List<(string, string, string)>, string) Components()
    {
        var sizes = Enumerable.Range(0, 1 + _random.Below(3)).Select(_ => 2 + _random.Below(4)).ToArray();
        List<(string, string, string)> commands = [("phase=0", Rate(0.01, 10), "(phase'=1)")];
        if (_random.Bernoulli(0.4))
            commands.Add(("phase=1", Rate(1e-6, 0.01), "(phase'=2)"));
        foreach (var (type, size) in sizes.Index())
        {
            var repaired = _random.Bernoulli(0.3) ? "0" : $"x{type}-1";
            commands.Add(($"phase<2 & x{type}<{size}", $"({size}-x{type})*{Rate(1e-6, 0.03)}", $"(x{type}'=x{type}+1)"));
            commands.Add(($"x{type}>0", _random.Bernoulli(0.85) ? Rate(0.05, 20) : "0", $"(x{type}'={repaired})"));
        }

        var variables = sizes.Select((size, type) => $"x{type} : [0..{size}];").Prepend($"phase : [0..2] init {_random.Below(2)};");
        var down = string.Join(_random.Bernoulli(0.7) ? " | " : " & ", sizes.Select((size, type) => $"x{type}={size}"));
        return (string.Join('\n', variables), commands, down);
    }

    // The first species makes the second, or turns into it as in a tandem queue.
    private (string, List<(string, string, string)>, string) Reactions()
    {
        var (first, second) = (5 + _random.Below(20), 10 + _random.Below(30));
        List<(string, string, string)> commands = _random.Bernoulli(0.5)
            ?
            [
                ($"a<{first}", Rate(0.3, 2), "(a'=a+1)"),
                ("a>0", $"{Rate(0.5, 3)}*a", "(a'=a-1)"),
                ($"b<{second}", $"{Rate(0.3, 3)}*a", "(b'=b+1)"),
                ("b>0", $"{Rate(0.3, 2)}*b", "(b'=b-1)"),
            ]
            :
            [
                ($"a<{first}", "1", "(a'=a+1)"),
                ($"a>0 & b<{second}", Rate(0.8, 6), "(a'=a-1) & (b'=b+1)"),
                ("b>0", Rate(1.5, 6), "(b'=b-1)"),
            ];
        var down = _random.Bernoulli(0.7) ? $"b={second}" : $"a+b>={second}";
        return ($"a : [0..{first}] init {_random.Below(4)};\nb : [0..{second}] init {_random.Below(4)};", commands, down);
    }
}

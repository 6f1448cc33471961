using NUnit.Framework;
using RareVerify.Models.Markov;
using RareVerify.Models.Simulation;
using RareVerify.NUnit;
using RareVerify.Studies;

namespace MyEstimators.Tests;

public class TrunksTests
{
    [Test]
    [Category("Long")]
    public void Restart_finds_the_share_of_time_in_which_all_lines_are_busy()
    {
        // Erlang's loss formula holds whatever the law of a call's length.
        double erlang = 1;
        for (int lines = 1; lines <= 8; lines++)
            erlang /= lines + erlang;
        var busy = new SimulationProblem(_ => new Trunks(lines: 8, load: 1), Measure.LongRunUnavailability) { Expected = erlang };
        Assert.That("restart", Is.UnbiasedOn(Model.Of(busy)).Within(0.1));
    }
}

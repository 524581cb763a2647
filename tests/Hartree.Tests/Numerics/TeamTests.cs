using Hartree.Numerics;

namespace Hartree.Tests.Numerics;

public class TeamTests
{
    [Fact]
    public void EveryIndexIsVisitedOnceInEachRound()
    {
        using var team = new Team(3);
        int[] visits = new int[100];
        for (int round = 0; round < 200; round++)
            team.For(visits.Length, i => visits[i]++);
        Assert.All(visits, count => Assert.Equal(200, count));
    }

    [Fact]
    public void AnExceptionReachesTheCallerUnwrapped()
    {
        using var team = new Team(2);
        Assert.Throws<InputException>(() => team.For(50, i => _ = i == 20 ? throw new InputException("twenty") : 0));
    }
}

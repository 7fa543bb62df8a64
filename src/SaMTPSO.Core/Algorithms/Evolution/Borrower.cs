using SaMTPSO.Problems;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Evolution;

/// <summary>Makes one task's samples whose source is another task.</summary>
/// <remarks>
/// Most are a step towards a sample of the source's distribution, shortened to the length of an own step. A few try the source's gbest
/// itself, which a task that has closed in elsewhere could not reach. They too teach only a shortened step: a longer one would wreck C.
/// </remarks>
internal sealed unsafe class Borrower<T>
    where T : unmanaged, ILanes<T>
{
    private const double GlobalBestShare = 0.25;

    private readonly World _world;
    private readonly int _task;
    private readonly Distribution<T>[] _distributions;
    private readonly LaneBuffer _steps, _points;
    private readonly double* _normal, _step, _place;

    public Borrower(NativeArena arena, World world, int task, Distribution<T>[] distributions)
    {
        int room = WeightedSteps.StrideFor(world.Problem.Dimension), samples = distributions.Length > 1 ? world.Size : 1;
        _world = world;
        _task = task;
        _distributions = distributions;
        _steps = arena.Allocate(samples, Map.Dimension);
        _points = arena.Allocate(samples, Map.Dimension);
        _normal = arena.Allocate(room, 1).Data;
        _step = arena.Allocate(room, 1).Data;
        _place = arena.Allocate(room, 1).Data;
    }

    private Distribution<T> Own => _distributions[_task];

    private AxisMap Map => _world.Maps[_task];

    /// <summary>Once the sources are chosen.</summary>
    [MethodImpl(Hot)]
    public void Draw()
    {
        ref SplitMix random = ref _world.Progress[_task].Random;
        for (int i = 0; i < _world.Size; i++)
        {
            int source = (int)_world.Swarms[_task].Source[i];
            if (source == _task)
                continue;

            // The task keeps its own mean on the axes that the source lacks.
            for (int d = 0; d < Map.Dimension; d++)
                _place[Map.Shared(d)] = Own.Mean[d];
            bool isGlobalBest = random.NextUniform() < GlobalBestShare;
            if (isGlobalBest)
                PlaceAtGlobalBest(source);
            else
                PlaceAtSample(source, ref random);
            StepTowardsPlace(i, goesAllTheWay: isGlobalBest);
        }
    }

    /// <summary>Puts them in place of the task's own samples, within one tile.</summary>
    [MethodImpl(Hot)]
    public void Apply(int first, int count, double* placed)
    {
        ref readonly Swarm swarm = ref _world.Swarms[_task];
        for (int i = first; i < first + count; i++)
        {
            if (swarm.Source[i] == _task)
                continue;
            _steps.CopyTo(i, Own.Steps, i);
            Own.Squares[i] = 0;
            for (int d = 0; d < _points.Rows; d++)
                swarm.Position[i, Map.Shared(d)] = _points[i, d];
            if (placed is not null)
                placed[i - first] = 0;
        }
    }

    [MethodImpl(Hot)]
    private void PlaceAtGlobalBest(int source)
    {
        AxisMap map = _world.Maps[source];
        for (int d = 0; d < map.Dimension; d++)
            _place[map.Shared(d)] = _world.GlobalBest(source)[map.Shared(d)];
    }

    [MethodImpl(Hot)]
    private void PlaceAtSample(int source, ref SplitMix random)
    {
        Distribution<T> theirs = _distributions[source];
        AxisMap map = _world.Maps[source];
        for (int d = 0; d < map.Dimension; d++)
            _normal[d] = random.NextNormal();
        theirs.Shape.Correlate(_normal, _step);
        for (int d = 0; d < map.Dimension; d++)
            _place[map.Shared(d)] = SampleKernel<ScalarLane>.Reflect(theirs.Mean[d] + (theirs.StepSize * _step[d])).Value;
    }

    [MethodImpl(Hot)]
    private void StepTowardsPlace(int sample, bool goesAllTheWay)
    {
        Distribution<T> own = Own;
        AxisMap map = Map;
        new Span<double>(_normal, WeightedSteps.StrideFor(map.Dimension)).Clear();
        for (int d = 0; d < map.Dimension; d++)
            _normal[d] = _step[d] = (_place[map.Shared(d)] - own.Mean[d]) / own.StepSize;
        own.Shape.Whiten(_normal);
        var whitened = new ReadOnlySpan<double>(_normal, map.Dimension);
        double share = Math.Min(1, own.ExpectedLength / Math.Sqrt(LinearAlgebra.Dot(whitened, whitened)));
        for (int d = 0; d < map.Dimension; d++)
        {
            _steps[sample, d] = share > 0 ? share * _step[d] : 0;
            double reached = Math.Clamp(own.Mean[d] + (own.StepSize * _steps[sample, d]), 0, 1);
            _points[sample, d] = goesAllTheWay ? _place[map.Shared(d)] : reached;
        }
    }
}

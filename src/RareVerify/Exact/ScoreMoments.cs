using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>The exact moments of one replication and, where it is known, the expected number of its transitions.</summary>
internal readonly record struct ScoreMoments(Moments Moments, WideDouble? Transitions = null);

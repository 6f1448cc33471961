namespace RareVerify.Estimators.Contest;

/// <summary>Methods of one family tend to miss the same paths, so only a method of another can confirm one.</summary>
internal enum Family
{
    Crude,
    ImportanceSampling,
    Splitting,
    Renewal,
}

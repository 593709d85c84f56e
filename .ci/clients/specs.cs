// The catalogue's spec files are beside this one, and must have become classes. The specs below need code that those do not.
using SpatialDsl;

Console.WriteLine(Client.ReSar.Spec);

[SpatialSpec("u = FE + SEASON(4) + ARIMA(2, 1, 1) + COMMON(AR1 + RW); variance = UNIT")]
internal static partial class Seasonal { }

[SpatialSpec("u = RE(by: region) + RE + RW(SAR(W)) + IID")]
internal static partial class TwoFilterSum { }

namespace SpatialDsl.IO.Files;

/// <summary>Runs a library's reader, which may meet a damaged file with an exception of any type.</summary>
internal static class ForeignReader
{
    public static T Run<T>(string name, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException error)
        {
            throw new InputException($"{name} is locked with a password. Save it without one.", error);
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            var cause = error.Message.Split('\n')[0].Trim().TrimEnd('.');
            throw new InputException(
                $"{name} cannot be read as {format}: it is damaged or cut short ({cause}). Save it again, or save it as CSV.",
                error
            );
        }
    }
}

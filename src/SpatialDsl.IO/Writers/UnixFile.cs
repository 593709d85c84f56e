using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SpatialDsl.IO.Writers;

/// <summary>The type and the owners of a file, which .NET's classes do not tell.</summary>
internal sealed record UnixFile(int Mode, int User, int Group)
{
    private const int TypeBits = 0xF000;
    private const int Regular = 0x8000;
    private const int Folder = 0x4000;
    private const int PermissionBits = 0x1FF;
    private const int Unchanged = -1;

    /// <summary>Whether it is a pipe, a socket or a device.</summary>
    public bool IsSpecial => (Mode & TypeBits) is not (Regular or Folder);

    /// <summary>Null on Windows, and where there is no such file.</summary>
    public static UnixFile? At(string path)
    {
        // Flags, mode, user and group come first, and the rest is room to spare.
        var status = new int[64];
        return !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(path + '\0'), status) == 0
            ? new(status[1], status[2], status[3])
            : null;
    }

    /// <summary>Gives another file these permissions, and these owners as far as the user may.</summary>
    [UnsupportedOSPlatform("windows")]
    public void CopyTo(SafeFileHandle file)
    {
        const UnixFileMode OfGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
        var (descriptor, mode) = ((int)file.DangerousGetHandle(), (UnixFileMode)(Mode & PermissionBits));
        var keepsGroup = ChangeOwners(descriptor, User, Group) == 0 || ChangeOwners(descriptor, Unchanged, Group) == 0;
        try
        {
            // What one group was allowed must not pass to another.
            File.SetUnixFileMode(file, keepsGroup ? mode : mode & ~OfGroup);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A memory stick or a network share may have no permissions to set.
        }
    }

    // The runtime's own wrapper has one layout on every platform, and the C library's has not.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwners(int descriptor, int user, int group);
}

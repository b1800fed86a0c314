namespace GrpcSaa.Server.Storage;

/// <summary>One database and the stores in it. Runs name uploads, so both stores come from one database.</summary>
/// <remarks>
/// Any thread may call the stores. Each write happens whole or not at all, and is committed when it returns. Any call
/// may throw a <see cref="StoreFailure"/>, and the first a <see cref="StorageException"/>.
/// </remarks>
internal interface IStorage : IDisposable
{
    IRunStore Runs { get; }

    IUploadStore Uploads { get; }

    /// <summary>Whether what is stored outlives the process.</summary>
    bool IsDurable { get; }

    /// <summary>Gives back the room of what has been deleted.</summary>
    void Shrink();
}

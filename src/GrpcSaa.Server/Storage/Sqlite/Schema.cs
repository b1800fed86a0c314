namespace GrpcSaa.Server.Storage.Sqlite;

/// <summary>The database's format, whose version is SQLite's user_version.</summary>
/// <remarks>Messages are stored in protobuf's binary form, and times as milliseconds since 1970.</remarks>
internal static class Schema
{
    /// <summary>"GSaa", which tells this database from others.</summary>
    public const int ApplicationId = 0x47536161;

    /// <summary>Script i takes a database from version i to i + 1. A script that was released never changes.</summary>
    /// <remarks>The column checkpoints.lessons holds a checkpoint's State: cached bases, duals or cuts.</remarks>
    public static readonly string[] Migrations =
    [
        """
        CREATE TABLE runs (
          id TEXT PRIMARY KEY,
          owner TEXT NOT NULL,
          request_id TEXT,
          request_hash BLOB NOT NULL,             -- SHA-256 of the RunRequest as it was sent
          origin TEXT NOT NULL,                   -- the traceparent of the call that started it
          state INTEGER NOT NULL,                 -- a RunState
          end_time INTEGER,
          elapsed INTEGER NOT NULL DEFAULT 0,     -- milliseconds of running, up to its last checkpoint
          attempts INTEGER NOT NULL DEFAULT 0,    -- resumes since that, or since an orderly stop
          summary BLOB NOT NULL,                  -- a Run, without its result
          UNIQUE (owner, request_id)) STRICT;
        CREATE INDEX runs_by_owner ON runs (owner, id);
        CREATE INDEX runs_by_end ON runs (end_time);

        -- Large values have tables of their own, because SQLite rewrites a whole row to change a part of it.
        CREATE TABLE requests (
          run TEXT PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
          content BLOB NOT NULL) STRICT;          -- a RunRequest, with its seed
        CREATE TABLE results (
          run TEXT PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
          content BLOB NOT NULL) STRICT;          -- a RunResult

        -- Every event but the last, which is made from the summary and the result.
        CREATE TABLE events (
          run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
          number INTEGER NOT NULL,
          step INTEGER NOT NULL,                  -- the number of its iteration or replication, or 0 for the start
          content BLOB NOT NULL,                  -- a WatchRunResponse
          PRIMARY KEY (run, number),
          UNIQUE (run, step)) STRICT;

        -- Only the build that wrote a checkpoint uses it, so its bytes are no part of this format.
        CREATE TABLE checkpoints (
          run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
          step INTEGER NOT NULL,
          part INTEGER NOT NULL,
          inputs BLOB NOT NULL,
          result BLOB NOT NULL,
          lessons BLOB NOT NULL,
          PRIMARY KEY (run, step, part)) STRICT;

        CREATE TABLE uploads (
          key INTEGER PRIMARY KEY,
          owner TEXT NOT NULL,
          id TEXT NOT NULL,
          kind INTEGER NOT NULL,                  -- an UploadKind
          size INTEGER NOT NULL,
          last_use_time INTEGER NOT NULL,
          UNIQUE (owner, id)) STRICT;
        CREATE TABLE upload_contents (
          upload INTEGER PRIMARY KEY REFERENCES uploads ON DELETE CASCADE,
          content BLOB NOT NULL) STRICT;          -- the bytes whose hash is the id
        CREATE TABLE run_uploads (
          run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
          upload INTEGER NOT NULL REFERENCES uploads,
          PRIMARY KEY (run, upload)) STRICT;
        CREATE INDEX run_uploads_by_upload ON run_uploads (upload);
        """,
    ];
}

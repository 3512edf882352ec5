[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

// The worker only calls the exports of Engine.
return 0;

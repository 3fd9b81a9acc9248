return Nasch.Commands.CommandLine.Run(args);

using System.CommandLine;
using ConsLaw.Cli;
using ConsLaw.Cli.Commands;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Cli;

/// <summary>The program's manners in a shell.</summary>
public class ShellTests
{
    [Fact]
    public void EveryCommandIsKnownByItsNameAndItsHelpHasExamples()
    {
        foreach (Command command in CommandTree.Whole().Subcommands)
        {
            Assert.IsType(command.GetType(), CommandTree.Create(command.Name));
            Assert.Contains(
                $"conslaw {command.Name} ",
                CommandLine.Run("", command.Name, "--help").Output.Split("Examples:")[1],
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void TheVersionIsTheProgramsOwn() =>
        Assert.Equal(Installation.Version, Outside.Run(CommandLine.Program[0], ["--version"]).Trim());

    [Theory]
    [InlineData(80, null, true)]
    [InlineData(80, "", true)]
    [InlineData(80, "1", false)]
    [InlineData(null, null, false)]
    public void AMessageHasColourOnlyOnATerminalWithoutNoColor(int? width, string? noColor, bool coloured)
    {
        string errors = CommandLine
            .Run(
                terminal =>
                    terminal with
                    {
                        ProgressWidth = () => width,
                        Variable = name => name == "NO_COLOR" ? noColor : null,
                    },
                "fnd"
            )
            .Errors;
        Assert.Equal(coloured && !OperatingSystem.IsWindows(), errors.Contains('\e', StringComparison.Ordinal));
    }

    [Fact]
    public void AClosedPipeIsQuiet() =>
        Assert.Equal(
            "time,x\n0\n",
            Outside.Run(
                "bash",
                [
                    "-c",
                    "exec 2>&1; \"$0\" simulate - --steps 50000 | head -1; echo ${PIPESTATUS[0]}",
                    CommandLine.Program[0],
                ],
                "x' = -x; x = 1"
            )
        );

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void AShellCompletesCommandsOptionsAndChoices(string shell)
    {
        using var folder = new TemporaryFolder();
        string script = folder.Write("script", CommandLine.Run("", "completion", shell).Output);
        string Complete(string line) =>
            string.Join(
                ' ',
                Outside
                    .Run(
                        "env",
                        [
                            $"HOME={folder.Path}",
                            Outside.Find(shell),
                            "-c",
                            shell switch
                            {
                                "fish" =>
                                    $"function conslaw; end; source {script}; complete -C 'conslaw {line}' | cut -f1",
                                "zsh" =>
                                    $"source {script}; emulate sh; COMP_WORDS=(conslaw {line}); COMP_CWORD={line.Split(' ').Length}; _conslaw; printf '%s\\n' \"${{COMPREPLY[@]}}\" | grep -e '^{line.Split(' ')[^1]}'",
                                _ =>
                                    $"source {script}; COMP_WORDS=(conslaw {line}); COMP_CWORD={line.Split(' ').Length}; _conslaw; printf '%s\\n' \"${{COMPREPLY[@]}}\"",
                            },
                        ]
                    )
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Order()
            );

        Assert.Equal("reduce", Complete("red"));
        Assert.Equal("--moieties", Complete("find m --moi"));
        Assert.Equal("--degree", Complete("batch m --deg"));
        Assert.Equal("singular sympy", Complete("find m --format s"));
        Assert.Equal("zsh", Complete("completion z"));
    }
}

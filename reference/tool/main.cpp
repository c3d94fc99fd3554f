#include <CLI/CLI.hpp>
#include <new>

#include "core/errors.hpp"
#include "core/platform.hpp"
#include "tool/commands.hpp"
#include "tool/files.hpp"

namespace jsonassay {
namespace {

int run_command(int argc, char** argv) {
  CLI::App app("The reference behind jsonassay. Use it through the jsonassay command.");
  app.require_subcommand(1);
  int status = 0;

  app.add_subcommand("serve", "Answer the driver's requests")->callback([&] { status = serve(); });

  ConvertArguments conversion;
  CLI::App* command = app.add_subcommand("convert", "Rewrite a document in another format");
  command->add_option("--from", conversion.from)->required();
  command->add_option("--to", conversion.to)->required();
  command->add_option("--profile", conversion.profile);
  command->add_option("--dictionary", conversion.dictionaries)->allow_extra_args(false);
  command->add_option("file", conversion.file);
  command->callback([&] { status = convert(conversion); });

  AdapterArguments adapting;
  command = app.add_subcommand("adapter", "Act as a tested program");
  command->add_flag("--stream", adapting.stream);
  command->add_option("file", adapting.file);
  command->callback([&] { status = adapter(adapting); });

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  flush_out();
  return status;
}

int reporting_errors(const std::function<int()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    report_error("jsonassay: out of memory; a document takes up to 100 bytes for each value in it");
  } catch (const std::exception& error) {
    report_error(std::string("jsonassay: ") + error.what());
  }
  return 2;
}

}  // namespace
}  // namespace jsonassay

int main(int argc, char** argv) {
  using namespace jsonassay;
  return reporting_errors([&] {
    return run_on_large_stack(
        [&] { return reporting_errors([&] { return run_command(argc, argv); }); });
  });
}

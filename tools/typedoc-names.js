// Names each generated module in the reference as it is imported.
import { Converter } from "typedoc";

export function load(application) {
  application.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) module.name = module.name.replace(/^generated\//, "voltige/messages/");
  });
}

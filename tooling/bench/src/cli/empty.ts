// What the runtime itself takes to start is measured on this script.

export {};

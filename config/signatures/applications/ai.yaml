# Assistants, model hosts and translators.

- application: chatgpt
  category: ai
  domains: [chatgpt.com, openai.com, oaistatic.com, oaiusercontent.com, sora.com]

- application: claude
  category: ai
  domains: [claude.ai, claude.com, anthropic.com, claudeusercontent.com]

- application: google-gemini
  category: ai
  domains: [
    gemini.google.com, bard.google.com, aistudio.google.com, notebooklm.google.com, generativelanguage.googleapis.com
    ]

- application: microsoft-copilot
  category: ai
  domains: [copilot.microsoft.com, copilot.cloud.microsoft]

- application: github-copilot
  category: ai
  domains: [githubcopilot.com, copilot-proxy.githubusercontent.com]

- application: perplexity
  category: ai
  domains: [perplexity.ai, pplx.ai]

- application: deepseek
  category: ai
  domains: [deepseek.com]

- application: mistral
  category: ai
  domains: [mistral.ai]

- application: grok
  category: ai
  domains: [grok.com, x.ai]

- application: meta-ai
  category: ai
  domains: [meta.ai]

- application: hugging-face
  category: ai
  domains: [huggingface.co, hf.co, hf.space]

- application: midjourney
  category: ai
  domains: [midjourney.com]

- application: character-ai
  category: ai
  domains: [character.ai, characterai.io]

- application: poe
  category: ai
  domains: [poe.com, poecdn.net]

- application: cursor
  category: ai
  domains: [cursor.com, cursor.sh, cursorapi.com]

- application: ollama
  category: ai
  domains: [ollama.com, ollama.ai]

- application: openrouter
  category: ai
  domains: [openrouter.ai]

- application: elevenlabs
  category: ai
  domains: [elevenlabs.io]

- application: qwen
  category: ai
  domains: [qwen.ai, qwenlm.ai, tongyi.aliyun.com]

- application: kimi
  category: ai
  domains: [kimi.com, moonshot.cn, moonshot.ai]

- application: doubao
  category: ai
  domains: [doubao.com]

- application: deepl
  category: ai
  domains: [deepl.com]

from rebar_studio.workers.serving import serve

serve()

CREATE FUNCTION public.content_makers_keep() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        DECLARE _last record;
        BEGIN
            SELECT * INTO _last FROM "content_makers" AS _saved WHERE _saved.id = NEW.id
                ORDER BY _saved.updated_at DESC LIMIT 1;
            IF FOUND THEN NEW."guild" := coalesce(NEW."guild", _last."guild"); END IF;
            RETURN NEW;
        END $$;
CREATE FUNCTION public.masthead_concatenate(parts tsvector[]) RETURNS tsvector
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE half integer = cardinality(parts) / 2;
BEGIN
    IF cardinality(parts) > 4 THEN
        RETURN masthead_concatenate(parts[1 : half]) || masthead_concatenate(parts[half + 1 : ]);
    END IF;
    RETURN coalesce(parts[1], '') || coalesce(parts[2], '')
        || coalesce(parts[3], '') || coalesce(parts[4], '');
END $$;
CREATE FUNCTION public.masthead_sort_key(value text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ('a'::text < 'B'::text) THEN value WHEN (octet_length(value) = length(value)) THEN ((lower("left"(value, 120)) || chr(1)) || value) ELSE (("left"(replace(replace(replace(regexp_replace(NORMALIZE(translate(lower(NORMALIZE("left"(value, 240), NFKC)), 'абвгґдђеєжзѕиіїйјклљмнњопрстћуўфхцчџшщъыьэюяёøłđðħıς'::text, 'ԀԁԂԃԄԅԆԇԈԉԊԋԌԍԎԏԐԑԒԓԔԕԖԗԘԙԚԛԜԝԞԟԠԡԢԣԤԥԦԧԨԩԪԫԇolddhiσ'::text), NFD), '[\u00ad\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u200b-\u200f\ufe00-\ufe0f\ufeff]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 120) || chr(1)) || value) END;
CREATE TABLE public.content_exhibits (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    status text,
    path text,
    title jsonb,
    story jsonb,
    notes text,
    number integer,
    weight double precision,
    price numeric,
    is_fragile boolean,
    made_on date,
    acquired_at timestamp with time zone,
    wing text,
    materials text[] DEFAULT '{}'::text[] NOT NULL,
    extra jsonb,
    maker uuid,
    restorers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    keeper uuid,
    guides uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    photo uuid,
    papers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    size jsonb,
    loans jsonb,
    panels jsonb,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_exhibits__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_makers (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    name text,
    guild text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    email text,
    passport text
);
CREATE TABLE public.content_makers__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_opening (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    hours text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_rooms (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    code text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_rooms ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.content_rooms__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb,
    tenant text NOT NULL
);
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_signage (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    greeting text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_signage ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.masthead_activity (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    action text NOT NULL,
    actor_id uuid,
    actor_label text,
    tenant text,
    address text,
    request_id text NOT NULL,
    collection text,
    target_id text,
    version_id uuid,
    fields text[] NOT NULL,
    details jsonb
);
ALTER TABLE public.masthead_activity ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    digest bytea NOT NULL,
    name text NOT NULL,
    prefix text NOT NULL,
    roles text[] NOT NULL,
    tenant text,
    created_by uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);
ALTER TABLE public.masthead_api_keys ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_assignments (
    user_id uuid NOT NULL,
    tenant text,
    role text NOT NULL,
    is_secondary boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.masthead_assignments REPLICA IDENTITY FULL;
CREATE UNLOGGED TABLE public.masthead_changes (
    transaction bigint NOT NULL,
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text,
    "position" bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.masthead_changes ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_changes_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_claims (
    collection text NOT NULL,
    field text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_file_uses (
    file_id uuid NOT NULL,
    version_id uuid NOT NULL,
    collection text NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_files (
    id uuid NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    mime_type text NOT NULL,
    width integer,
    height integer,
    tenant text,
    reserved_for text,
    uploaded_by uuid,
    expires_at timestamp with time zone
);
CREATE TABLE public.masthead_grants (
    revision uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY public.masthead_grants REPLICA IDENTITY FULL;
CREATE TABLE public.masthead_heads (
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text
);
CREATE TABLE public.masthead_layouts (
    collection text NOT NULL,
    layout jsonb NOT NULL,
    reindex_from uuid
);
CREATE TABLE public.masthead_outside_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);
CREATE TABLE public.masthead_refresh_tokens (
    digest bytea NOT NULL,
    session_id uuid NOT NULL,
    spent_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_revision (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.masthead_roles (
    machine_name text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    description text,
    "position" integer NOT NULL,
    is_default boolean DEFAULT false NOT NULL,
    abilities text[] DEFAULT '{}'::text[] NOT NULL,
    policies jsonb DEFAULT '[]'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    address text,
    user_agent text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_tenants (
    slug text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_throttles (
    key text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    blocked_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    email text,
    username text,
    given_name text,
    family_name text,
    preferred_locale text,
    remember_me boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_staff boolean DEFAULT false NOT NULL,
    is_super_admin boolean DEFAULT false NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    is_email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    password_set_at timestamp with time zone DEFAULT now() NOT NULL,
    last_sign_in_at timestamp with time zone,
    last_sign_in_address text,
    failed_sign_ins integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.masthead_users ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_users_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '2316f93d-3452-4b5b-a473-fea9306c4dd9', '2026-12-24 22:23:56.890546+00', '2026-12-24 22:23:56.890546+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '91127640-5a25-4409-955e-f3ae2b992811', '{327fea05-505d-41a4-9a2e-0676f8e9091e,91127640-5a25-4409-955e-f3ae2b992811}', 'd4119078-bb23-43ab-8d04-e046aefc5af2', '{d4119078-bb23-43ab-8d04-e046aefc5af2,c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c}', 'f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '{b089c8a1-ee3b-4c48-8d36-b1a32a51ba41}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e1f92758-d6a5-4672-997f-82d2cddff0de", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "a04f2530-c5c6-4d94-8991-24c2015aa791", "since": null, "back_at": null}]', '[{"by": "327fea05-505d-41a4-9a2e-0676f8e9091e", "id": "88e15d3d-f504-49cf-82ca-0b03b9fa7356", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7598527b-37ff-47b6-93b7-5f49f50a2e2e", "image": "428c037e-74a9-4182-b06e-9a774d928e00", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '94548313-7c31-4b5c-b0fb-95dea215509c', '2026-12-24 22:23:56.890546+00', '2026-12-24 22:23:56.934286+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '91127640-5a25-4409-955e-f3ae2b992811', '{327fea05-505d-41a4-9a2e-0676f8e9091e,91127640-5a25-4409-955e-f3ae2b992811}', 'd4119078-bb23-43ab-8d04-e046aefc5af2', '{d4119078-bb23-43ab-8d04-e046aefc5af2,c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c}', 'f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '{b089c8a1-ee3b-4c48-8d36-b1a32a51ba41}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e1f92758-d6a5-4672-997f-82d2cddff0de", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "a04f2530-c5c6-4d94-8991-24c2015aa791", "since": null, "back_at": null}]', '[{"by": "327fea05-505d-41a4-9a2e-0676f8e9091e", "id": "88e15d3d-f504-49cf-82ca-0b03b9fa7356", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7598527b-37ff-47b6-93b7-5f49f50a2e2e", "image": "428c037e-74a9-4182-b06e-9a774d928e00", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', '2026-12-24 22:23:56.890546+00', '2026-12-24 22:23:56.944925+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '91127640-5a25-4409-955e-f3ae2b992811', '{327fea05-505d-41a4-9a2e-0676f8e9091e,91127640-5a25-4409-955e-f3ae2b992811}', 'd4119078-bb23-43ab-8d04-e046aefc5af2', '{d4119078-bb23-43ab-8d04-e046aefc5af2,c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c}', 'f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '{b089c8a1-ee3b-4c48-8d36-b1a32a51ba41}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e1f92758-d6a5-4672-997f-82d2cddff0de", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "a04f2530-c5c6-4d94-8991-24c2015aa791", "since": null, "back_at": null}]', '[{"by": "327fea05-505d-41a4-9a2e-0676f8e9091e", "id": "88e15d3d-f504-49cf-82ca-0b03b9fa7356", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7598527b-37ff-47b6-93b7-5f49f50a2e2e", "image": "428c037e-74a9-4182-b06e-9a774d928e00", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('d3378bb7-4f14-4a76-aa44-8a5ba90d7a30', '21197720-c3ef-4f9a-b010-0e86183e01d1', '2026-12-24 22:23:56.953439+00', '2026-12-24 22:23:56.958398+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('73274e34-80a6-4f48-88b9-e9e35be63d85', '9ea359b8-bb91-44b0-af8c-683154592a16', '2026-12-24 22:23:56.961977+00', '2026-12-24 22:23:56.961977+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', '2026-12-24 22:23:56.966281+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '94548313-7c31-4b5c-b0fb-95dea215509c', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''clock'':2A ''drips'':4C ''fugit'':10B ''it'':3C,5C ''its'':5C ''old'':7C ''s'':6C ''tall'':8B ''tempus'':9B ''water'':1A', '{"''clock'':2A ''water'':1A","''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '94548313-7c31-4b5c-b0fb-95dea215509c', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''its'':4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''clock'':3A ''drips'':5C ''fugit'':11B ''great'':1A ''it'':4C,6C ''its'':6C ''old'':8C ''s'':7C ''tall'':9B ''tempus'':10B ''water'':2A', '{"''clock'':3A ''great'':1A ''water'':2A","''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('f23f8c0a-b42c-416d-b6d6-95699569bdd9', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''its'':4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('d3378bb7-4f14-4a76-aa44-8a5ba90d7a30', '21197720-c3ef-4f9a-b010-0e86183e01d1', '', '{}', '{title}', '''globe'':1A', '{''globe'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('73274e34-80a6-4f48-88b9-e9e35be63d85', '9ea359b8-bb91-44b0-af8c-683154592a16', '', '{}', '{title}', '''vase'':1A', '{''vase'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('91127640-5a25-4409-955e-f3ae2b992811', '1fe3b049-9d8c-40e8-8466-b61f6a2ef648', '2026-12-24 22:23:56.13614+00', '2026-12-24 22:23:56.13614+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('327fea05-505d-41a4-9a2e-0676f8e9091e', 'f5f11aaf-339c-4a40-a060-86ab682341d0', '2026-12-24 22:23:56.837411+00', '2026-12-24 22:23:56.837411+00', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('91127640-5a25-4409-955e-f3ae2b992811', '1fe3b049-9d8c-40e8-8466-b61f6a2ef648', '', '{}', '{name}', '''ines'':1A', '{''ines'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('327fea05-505d-41a4-9a2e-0676f8e9091e', 'f5f11aaf-339c-4a40-a060-86ab682341d0', '', '{}', '{name}', '''omar'':1A', '{''omar'':1A}', '{email,passport}', '''com'' ''example'' ''omar'' ''x123''', '{"''com'':3B ''example'':2B ''omar'':1B",''x123'':1B}', NULL);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'e91c996b-d7c2-455d-92d9-d74dd2278ec6', '1970-01-01 00:00:00+00', '2026-12-24 22:23:57.018304+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('b34cebf3-373a-4a93-ac78-8f686d79696e', 'a2b9d80a-6d26-4da0-a9c1-da3342dbb544', '2026-12-24 22:23:56.975707+00', '2026-12-24 22:23:56.975707+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('1986bd8a-421d-4f5a-b3c0-f37ae1dad154', 'b04ee076-7b1d-442b-b04e-f0d265412bd4', '2026-12-24 22:23:57.001394+00', '2026-12-24 22:23:57.001394+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('a933def3-0a94-45da-9764-229bd6a02640', 'df26d6b8-aedf-488c-8e0b-d7c1ed6ba00d', '2026-12-24 22:23:57.008053+00', '2026-12-24 22:23:57.008053+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('b34cebf3-373a-4a93-ac78-8f686d79696e', 'a2b9d80a-6d26-4da0-a9c1-da3342dbb544', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('1986bd8a-421d-4f5a-b3c0-f37ae1dad154', 'b04ee076-7b1d-442b-b04e-f0d265412bd4', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'south');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('a933def3-0a94-45da-9764-229bd6a02640', 'df26d6b8-aedf-488c-8e0b-d7c1ed6ba00d', '', '{}', '{code}', '''b2'':1A', '{''b2'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', '0cf81359-0e5a-4cb3-b211-e14199e66f4b', '1970-01-01 00:00:00+00', '2026-12-24 22:23:56.994577+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '711cfe12-3444-4402-942d-755d8ceff90c', '1970-01-01 00:00:00+00', '2026-12-24 22:23:57.0053+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-24 22:23:56.155409+00', 'document.create', NULL, 'test', NULL, NULL, 'f94af2df3622a80272334557', 'makers', '91127640-5a25-4409-955e-f3ae2b992811', '1fe3b049-9d8c-40e8-8466-b61f6a2ef648', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-24 22:23:56.579024+00', 'tenant.create', NULL, 'test', 'north', NULL, '857654a9229cb9d67471667f', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-24 22:23:56.582483+00', 'tenant.create', NULL, 'test', 'south', NULL, '2bfc2860aac312fbda1749d1', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-24 22:23:56.588698+00', 'role.create', NULL, 'test', NULL, NULL, '295b9666fadd5e25a4448130', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-24 22:23:56.591731+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'd80bd4b647f02ac72e000238', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-24 22:23:56.594212+00', 'role.setPolicies', NULL, 'test', NULL, NULL, 'c061cb804b84185934599ca3', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-24 22:23:56.597777+00', 'role.create', NULL, 'test', NULL, NULL, '7d69564fa326b4b767f9d2eb', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-24 22:23:56.600077+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'a9c410189e81e45098637cc7', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-24 22:23:56.625208+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '0edc3e6727c8840894df6352', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-24 22:23:56.687733+00', 'user.create', NULL, 'test', NULL, NULL, 'f25564967c3bde5183454d25', NULL, 'efbf6ee1-b330-4d4e-b822-e29352a0fb34', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-24 22:23:56.727162+00', 'user.create', NULL, 'test', NULL, NULL, '357e823823df5380acb43478', NULL, 'c8f8a489-e450-4810-985e-0a44f58b8a5e', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-24 22:23:56.757742+00', 'user.create', NULL, 'test', NULL, NULL, '81fa81196867aa4bbdb88929', NULL, 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-24 22:23:56.788667+00', 'user.create', NULL, 'test', NULL, NULL, '439d50de4dac06a76c782b5e', NULL, 'd4119078-bb23-43ab-8d04-e046aefc5af2', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-24 22:23:56.792936+00', 'user.setRoles', NULL, 'test', 'north', NULL, '72308f3b2bfffa3aeafbfd69', NULL, 'd4119078-bb23-43ab-8d04-e046aefc5af2', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-24 22:23:56.795766+00', 'role.create', NULL, 'test', NULL, NULL, 'e2a03a4d13978cb310a9efe3', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-24 22:23:56.799235+00', 'role.create', NULL, 'test', NULL, NULL, 'ed2d35c7324e3056d21de60d', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-24 22:23:56.801893+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '11d044925c1bee599af4a6ec', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-24 22:23:56.805782+00', 'apiKey.create', NULL, 'test', 'south', NULL, 'fb56ee8eb50fe107100ecd78', NULL, 'b16f316b-be6c-4fab-a8b9-0c86a846fde5', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-24 22:23:56.824525+00', 'user.setRoles', 'b16f316b-be6c-4fab-a8b9-0c86a846fde5', 'key:Reception', 'south', '127.0.0.1', '9f74b22235e99ad1a5662484', NULL, 'd4119078-bb23-43ab-8d04-e046aefc5af2', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-24 22:23:56.852823+00', 'document.create', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '94e57f6034dfa20cedecc82e', 'makers', '327fea05-505d-41a4-9a2e-0676f8e9091e', 'f5f11aaf-339c-4a40-a060-86ab682341d0', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-24 22:23:56.863968+00', 'file.upload', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '6c028d639dfd70870ab72cc2', 'exhibits', 'f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-24 22:23:56.871231+00', 'file.upload', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, 'f6065a71fcc6765fc8d06813', 'exhibits', 'b089c8a1-ee3b-4c48-8d36-b1a32a51ba41', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-24 22:23:56.87697+00', 'file.upload', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '699cc76f979308a04ef8b8ad', 'exhibits', '428c037e-74a9-4182-b06e-9a774d928e00', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-24 22:23:56.912494+00', 'document.create', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, 'd00965864565616afbf4beb9', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9', '2316f93d-3452-4b5b-a473-fea9306c4dd9', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-24 22:23:56.929366+00', 'document.update', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '43583cd87d5500a5ff5062e6', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9', '94548313-7c31-4b5c-b0fb-95dea215509c', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-24 22:23:56.939852+00', 'document.changeStatus', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, 'a4079cf8c0cc691b648b9546', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9', '94548313-7c31-4b5c-b0fb-95dea215509c', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-24 22:23:56.950194+00', 'document.update', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '4b722bc2079d93dd7b878efd', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-24 22:23:56.956208+00', 'document.create', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '50024e96eb4944f4be27e5d6', 'exhibits', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30', '21197720-c3ef-4f9a-b010-0e86183e01d1', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-24 22:23:56.960637+00', 'document.changeStatus', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, 'e056eea0dcead4941fd490d0', 'exhibits', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30', '21197720-c3ef-4f9a-b010-0e86183e01d1', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-24 22:23:56.964286+00', 'document.create', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '5f2f018b5b479e7f54d5735b', 'exhibits', '73274e34-80a6-4f48-88b9-e9e35be63d85', '9ea359b8-bb91-44b0-af8c-683154592a16', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-24 22:23:56.969074+00', 'document.delete', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, 'db9fc91f36d7a610813d5c5c', 'exhibits', '73274e34-80a6-4f48-88b9-e9e35be63d85', '9ea359b8-bb91-44b0-af8c-683154592a16', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-24 22:23:56.984487+00', 'document.create', NULL, 'seed', 'north', NULL, '6b4339b90e69b1c024ed2cc9', 'rooms', 'b34cebf3-373a-4a93-ac78-8f686d79696e', 'a2b9d80a-6d26-4da0-a9c1-da3342dbb544', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-24 22:23:57.000324+00', 'document.update', NULL, 'seed', 'north', NULL, '8ca82125c4a269c21280fa51', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '0cf81359-0e5a-4cb3-b211-e14199e66f4b', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-24 22:23:57.003374+00', 'document.create', NULL, 'seed', 'south', NULL, '022cdd4404e37c2936302a96', 'rooms', '1986bd8a-421d-4f5a-b3c0-f37ae1dad154', 'b04ee076-7b1d-442b-b04e-f0d265412bd4', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-24 22:23:57.006874+00', 'document.update', NULL, 'seed', 'south', NULL, '1cb940984f06a667a7c8ac39', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '711cfe12-3444-4402-942d-755d8ceff90c', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-24 22:23:57.010008+00', 'document.create', NULL, 'seed', 'north', NULL, 'c658d663f945ca35710c927e', 'rooms', 'a933def3-0a94-45da-9764-229bd6a02640', 'df26d6b8-aedf-488c-8e0b-d7c1ed6ba00d', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-24 22:23:57.026929+00', 'document.update', NULL, 'seed', NULL, NULL, 'e7c6a2aa4672f366cda1f845', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', 'e91c996b-d7c2-455d-92d9-d74dd2278ec6', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-24 22:23:57.028308+00', 'action.call', NULL, NULL, NULL, NULL, 'ac0a18e28fab34ed27005633', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 0.3}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-24 22:23:57.030836+00', 'apiKey.create', NULL, 'test', 'south', NULL, '40ad80d7d5e7c99cd83a6b56', NULL, '8f40dfba-e55e-4c11-9171-8890e0ccdd9a', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-24 22:23:57.0358+00', 'apiKey.create', NULL, 'test', NULL, NULL, '49a76d37f678d3625e267bee', NULL, '9eefbf7f-62a4-455e-a10b-894f0e4606d3', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-24 22:23:57.038345+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, '409cbc67fb8ef5de445c61b9', NULL, '9eefbf7f-62a4-455e-a10b-894f0e4606d3', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-24 22:23:57.07442+00', 'session.signIn', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, NULL, '65c388d4cbd13096dd0059fd', NULL, 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-24 22:23:57.088596+00', 'user.signUp', '830dc9fa-49e7-4ea0-9e42-a75b975bcb99', NULL, NULL, '127.0.0.1', '1748cdb5773d535c4bb17799', NULL, '830dc9fa-49e7-4ea0-9e42-a75b975bcb99', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('b16f316b-be6c-4fab-a8b9-0c86a846fde5', 1, '\xe49ae35ca6aa00fd11ec4b5a93dad897312a3f3e2dfa33616f282181fa1a914e', 'Reception', 'mhk_KCYDEt', '{host}', 'south', NULL, '2026-12-24 22:23:56.80251+00', NULL, '2026-12-24 22:23:56.807679+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('8f40dfba-e55e-4c11-9171-8890e0ccdd9a', 2, '\x31537cc205689c43561311cb64d8d25de7e5f02ae3188f9e3d4f7569d5c761bf', 'Doors', 'mhk_cYYVGZ', '{guard}', 'south', NULL, '2026-12-24 22:23:57.028663+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('9eefbf7f-62a4-455e-a10b-894f0e4606d3', 3, '\x5b9843d64a8bc2e31ae3a15822df3f5da980a061a6dd37eeb650cb6b10480b66', 'Old doors', 'mhk_V_k4SJ', '{guard}', NULL, NULL, '2026-12-24 22:23:57.03133+00', NULL, NULL, '2026-12-24 22:23:57.036159+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('d4119078-bb23-43ab-8d04-e046aefc5af2', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('d4119078-bb23-43ab-8d04-e046aefc5af2', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('d4119078-bb23-43ab-8d04-e046aefc5af2', 'south', 'guest', true);
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', '327fea05-505d-41a4-9a2e-0676f8e9091e');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', 'b34cebf3-373a-4a93-ac78-8f686d79696e');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', '1986bd8a-421d-4f5a-b3c0-f37ae1dad154');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', 'a933def3-0a94-45da-9764-229bd6a02640');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '2316f93d-3452-4b5b-a473-fea9306c4dd9', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('b089c8a1-ee3b-4c48-8d36-b1a32a51ba41', '2316f93d-3452-4b5b-a473-fea9306c4dd9', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('428c037e-74a9-4182-b06e-9a774d928e00', '2316f93d-3452-4b5b-a473-fea9306c4dd9', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '94548313-7c31-4b5c-b0fb-95dea215509c', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('b089c8a1-ee3b-4c48-8d36-b1a32a51ba41', '94548313-7c31-4b5c-b0fb-95dea215509c', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('428c037e-74a9-4182-b06e-9a774d928e00', '94548313-7c31-4b5c-b0fb-95dea215509c', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('b089c8a1-ee3b-4c48-8d36-b1a32a51ba41', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('428c037e-74a9-4182-b06e-9a774d928e00', '4f2bb3c0-a0b5-4fed-9bc2-acd982f5beee', 'exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('f83a21c7-fbd2-4e5f-94d8-559043a1e0b7', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('b089c8a1-ee3b-4c48-8d36-b1a32a51ba41', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('428c037e-74a9-4182-b06e-9a774d928e00', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('10d2d4bb-9182-421a-a1a5-27e3bf6089b0');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '91127640-5a25-4409-955e-f3ae2b992811', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '327fea05-505d-41a4-9a2e-0676f8e9091e', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'f23f8c0a-b42c-416d-b6d6-95699569bdd9', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'd3378bb7-4f14-4a76-aa44-8a5ba90d7a30', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '73274e34-80a6-4f48-88b9-e9e35be63d85', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'b34cebf3-373a-4a93-ac78-8f686d79696e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '1986bd8a-421d-4f5a-b3c0-f37ae1dad154', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'a933def3-0a94-45da-9764-229bd6a02640', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "column_type": "TEXT"}], "indexes": ["content_opening_097f5a65375e", "content_opening_1346a208fd91", "content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_267d4a3391f5", "content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_570a9d69fe9e", "content_signage_8055ec2e168f", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "is_tenant_scoped": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "column_type": "BOOLEAN"}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "search": {"title": "title", "fields": ["notes", "panels.quote.text", "size.note", "story", "title"], "analysis_version": 1}, "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_24d8e691835c", "content_exhibits_3283b2a4d0c3", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_7ca22af9cc06", "content_exhibits_876d526bd859", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_bd6e041e43cd", "content_exhibits_ca0790832a13", "content_exhibits_d1fd4da8bd0c", "content_exhibits_de38c89541aa", "content_exhibits_e3a243065b95", "content_exhibits_e79089fe19c4", "content_exhibits_ebdbbf57b22a", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"]}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "search": {"title": "code", "fields": ["code"], "analysis_version": 1}, "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_189e543ec845", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_d81733bb1a1e", "content_rooms_dc9153ddfb3b", "content_rooms_ee5d0e11099b"], "is_tenant_scoped": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "search": {"title": "name", "fields": ["email", "name", "passport"], "analysis_version": 1}, "indexes": ["content_makers_0c35982b2bac", "content_makers_12c2e5f5cebc", "content_makers_362c0dca625a", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73", "content_makers_dc15059fa62e", "content_makers_dd4b3f43e7a5"]}', NULL);
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', '830dc9fa-49e7-4ea0-9e42-a75b975bcb99');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x216df5964bc501ac21d3dff3b406c32262c1c5cc494ea8d128d2a1f9e53a1503', 'b6deefd7-7f92-48e2-a633-4f0034195b9e', '2026-12-24 22:23:57.082796+00', '2126-11-30 22:23:57.071292+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\xb1188f1f2fcdbd7651866393af930756e88f6b6ca3810f1c537a633d1c6c902e', 'b6deefd7-7f92-48e2-a633-4f0034195b9e', NULL, '2126-11-30 22:23:57.080506+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', '1b703b2e-856c-4f94-b08d-99e4c7fb4ee7', '84c0d285-d2f1-4596-b272-4a1a114dc46b', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-24 22:23:56.005246+00', '2026-12-24 22:23:56.005246+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', '9cc2b5d9-0dea-4f28-9a17-bd1317747347', '9a33a537-7b91-41cb-9353-70de6cc8d9d6', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-24 22:23:56.005246+00', '2026-12-24 22:23:56.005246+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', '4e0ce926-373d-4833-8496-8e3fe7c0b4f8', '26b556bb-e80d-42c2-b1cc-fe08fc1df7e9', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-24 22:23:56.582963+00', '2026-12-24 22:23:56.592252+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', '1f11efeb-72f8-4ad3-a3dc-c725763991ee', 'f46da0ab-860e-4fab-a080-8966c93aa8b4', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-24 22:23:56.594949+00', '2026-12-24 22:23:56.60062+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', 'afdb6ec0-704f-45af-a098-f51d10160ca2', '6198b54d-8cc2-4238-a214-ce45e1fb1053', 'guest', NULL, 4, false, '{}', '[]', '2026-12-24 22:23:56.793331+00', '2026-12-24 22:23:56.793331+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', '9c7032cd-540c-4daf-b1bc-08874666def5', '5e28fb2d-1d5c-4a63-8d8c-3c6ccf4a94a6', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-24 22:23:56.796558+00', '2026-12-24 22:23:56.79986+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('b6deefd7-7f92-48e2-a633-4f0034195b9e', 'c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', NULL, NULL, '2026-12-24 22:23:57.071292+00', '2026-12-24 22:23:57.080506+00', '2126-11-30 22:23:57.080506+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', 'f1412f7d-22cc-4ebf-896d-e058aa31d46e', 'North House', '2026-12-24 22:23:56.572061+00', '2026-12-24 22:23:56.572061+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', '9f3b442c-f8cb-4787-a882-720c9b4dd4b3', 'South House', '2026-12-24 22:23:56.579925+00', '2026-12-24 22:23:56.579925+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('efbf6ee1-b330-4d4e-b822-e29352a0fb34', '84e13b03-d144-4c0f-8fa9-ce722f9bb52d', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$xDT2ZZe+ZkWyljkF+4g99w$dMqTBaX0U5/z3wswan4RZH5wObkDstPe+0liQM5IT3c', '2026-12-24 22:23:56.682681+00', NULL, NULL, 0, '2026-12-24 22:23:56.682681+00', '2026-12-24 22:23:56.682681+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('c8f8a489-e450-4810-985e-0a44f58b8a5e', '3262003e-1c68-42ff-b16a-0effd0ef2f31', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$CC679laQwrniDthBZthK4w$Ex1AHbRzaoK4+YZLXWZvekQYqPoUrK+CAQ4/3Yh/+xY', '2026-12-24 22:23:56.723624+00', NULL, NULL, 0, '2026-12-24 22:23:56.723624+00', '2026-12-24 22:23:56.723624+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('d4119078-bb23-43ab-8d04-e046aefc5af2', '5c027500-c703-481d-ad7f-3943633f5457', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$uBX+wPYKgdurnSaG7AX5Ww$UBnzUgZm4W87007o5n+69tayb3eYNcBxjyvEauKBjt0', '2026-12-24 22:23:56.784064+00', NULL, NULL, 0, '2026-12-24 22:23:56.784064+00', '2026-12-24 22:23:56.789124+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('c6f40b6b-5872-47a3-b139-cfa3c7f3fb7c', '60474e6e-f7d4-4b37-8f56-9ff419e61f6f', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$NZHdgLwEnZMpKZvgZjbiUA$BZasaiwJBFGLmIOA/Z6KynMUx3lG4FGyvEvg/PFRJX4', '2026-12-24 22:23:56.752923+00', '2026-12-24 22:23:57.071292+00', NULL, 0, '2026-12-24 22:23:56.752923+00', '2026-12-24 22:23:56.752923+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('830dc9fa-49e7-4ea0-9e42-a75b975bcb99', '7d1b7cbb-0ce0-45ad-96a8-b3842576031a', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-24 22:23:57.085994+00', '2026-12-24 22:23:57.085994+00', '127.0.0.1', 0, '2026-12-24 22:23:57.085994+00', '2026-12-24 22:23:57.085994+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 43, true);
SELECT pg_catalog.setval('public.masthead_api_keys_number_seq', 3, true);
SELECT pg_catalog.setval('public.masthead_users_number_seq', 5, true);
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_exhibits
    ADD CONSTRAINT content_exhibits_ebc83cadc742 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers
    ADD CONSTRAINT content_makers_3be5b7941764 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.masthead_activity
    ADD CONSTRAINT masthead_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_tenant_role_key UNIQUE NULLS NOT DISTINCT (user_id, tenant, role);
ALTER TABLE ONLY public.masthead_changes
    ADD CONSTRAINT masthead_changes_pkey PRIMARY KEY (transaction, collection, id);
ALTER TABLE ONLY public.masthead_claims
    ADD CONSTRAINT masthead_claims_pkey PRIMARY KEY (collection, field, digest);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_pkey PRIMARY KEY (file_id, version_id);
ALTER TABLE ONLY public.masthead_files
    ADD CONSTRAINT masthead_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_pkey PRIMARY KEY (collection, id);
ALTER TABLE ONLY public.masthead_layouts
    ADD CONSTRAINT masthead_layouts_pkey PRIMARY KEY (collection);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_issuer_key UNIQUE (user_id, issuer);
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_revision
    ADD CONSTRAINT masthead_revision_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.masthead_roles
    ADD CONSTRAINT masthead_roles_pkey PRIMARY KEY (machine_name);
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_id_key UNIQUE (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.masthead_throttles
    ADD CONSTRAINT masthead_throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_pkey PRIMARY KEY (id);
CREATE INDEX content_exhibits_04c2b372bf69 ON public.content_exhibits USING gin (restorers) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_07151dbe0cca ON public.content_exhibits USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0c9e10850805 ON public.content_exhibits USING btree (maker, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0e817b06fc0b ON public.content_exhibits USING btree (keeper, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_15534e3630d1 ON public.content_exhibits USING btree (wing, number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_24d8e691835c ON public.content_exhibits USING btree (public.masthead_sort_key(wing), number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_3283b2a4d0c3 ON public.content_exhibits USING gin (guides) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_5028b70f8d55 ON public.content_exhibits USING btree (((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6704c18d86e6 ON public.content_exhibits USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6728b0abb894 ON public.content_exhibits USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_exhibits_7a6a1bab56a5 ON public.content_exhibits USING btree (path, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7a80627acf7e ON public.content_exhibits USING btree (wing, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7ca22af9cc06 ON public.content_exhibits USING btree (public.masthead_sort_key(path), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_876d526bd859 ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_87f81d3e9c93 ON public.content_exhibits USING btree (price, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_976b4e06ca9c ON public.content_exhibits__words USING gin (((open_words || guarded_words)));
CREATE UNIQUE INDEX content_exhibits_b5db87bf4348 ON public.content_exhibits USING btree (id) WHERE is_latest;
CREATE INDEX content_exhibits_bd6e041e43cd ON public.content_exhibits USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by, status) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_ca0790832a13 ON public.content_exhibits USING btree (number, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_d1fd4da8bd0c ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_de38c89541aa ON public.content_exhibits USING btree (id) WHERE is_live;
CREATE INDEX content_exhibits_e3a243065b95 ON public.content_exhibits USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_exhibits_e79089fe19c4 ON public.content_exhibits USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_ebdbbf57b22a ON public.content_exhibits USING btree (public.masthead_sort_key(wing), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_fdd7c3c39370 ON public.content_exhibits USING btree (((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_0c35982b2bac ON public.content_makers USING btree (email, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_12c2e5f5cebc ON public.content_makers USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_362c0dca625a ON public.content_makers USING btree (public.masthead_sort_key(name), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_4b382ecf6d55 ON public.content_makers__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_makers_5212e04df108 ON public.content_makers USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_79032391fbaa ON public.content_makers USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9e8cc3ed43f9 ON public.content_makers USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9f762bd5de3b ON public.content_makers USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_makers_a5346a77f902 ON public.content_makers USING btree (name, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_makers_d1ffc05577ae ON public.content_makers USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_makers_d9fd3f45eb73 ON public.content_makers USING btree (id) WHERE is_live;
CREATE INDEX content_makers_dc15059fa62e ON public.content_makers USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_makers_dd4b3f43e7a5 ON public.content_makers USING btree (public.masthead_sort_key(email), id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_097f5a65375e ON public.content_opening USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_1346a208fd91 ON public.content_opening USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_opening_225872b5dd5f ON public.content_opening USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_38b466750a39 ON public.content_opening USING btree (id) WHERE is_live;
CREATE INDEX content_opening_3e7db181a2a0 ON public.content_opening USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_6b3547db3e40 ON public.content_opening USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_opening_c111b994b8b5 ON public.content_opening USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_c90bfcedcf27 ON public.content_opening USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_rooms_0f6e6d82bbf9 ON public.content_rooms USING btree (id) WHERE is_live;
CREATE INDEX content_rooms_189e543ec845 ON public.content_rooms USING btree (tenant, public.masthead_sort_key(code), id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_2848ac5eca8e ON public.content_rooms USING btree (id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_rooms_384c999229cf ON public.content_rooms USING btree (id) WHERE is_latest;
CREATE INDEX content_rooms_8fdccc87f953 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_9739139fea43 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_rooms_c6040bd12c5c ON public.content_rooms__words USING gin (((regexp_replace((strip((open_words || guarded_words)))::text, '''([^'']+)'''::text, ((''''::text || "left"(encode(int4send(hashtext(tenant)), 'base64'::text), 4)) || '\1'''::text), 'g'::text))::tsvector));
CREATE INDEX content_rooms_cb1280e65d71 ON public.content_rooms USING btree (tenant, code, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_d81733bb1a1e ON public.content_rooms USING btree (tenant, updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_dc9153ddfb3b ON public.content_rooms USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_rooms_ee5d0e11099b ON public.content_rooms USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_267d4a3391f5 ON public.content_signage USING btree (tenant, updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_signage_2b2e185697a0 ON public.content_signage USING btree (id) WHERE is_latest;
CREATE INDEX content_signage_42e85012fde3 ON public.content_signage USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_570a9d69fe9e ON public.content_signage USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_8055ec2e168f ON public.content_signage USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_signage_8e50cf3000a6 ON public.content_signage USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_signage_91270a9739dd ON public.content_signage USING btree (id) WHERE is_live;
CREATE INDEX content_signage_95ba6694a838 ON public.content_signage USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX masthead_activity_by_action ON public.masthead_activity USING btree (action, at, id);
CREATE INDEX masthead_activity_by_actor_id ON public.masthead_activity USING btree (actor_id, at, id) WHERE (actor_id IS NOT NULL);
CREATE INDEX masthead_activity_by_area ON public.masthead_activity USING btree (split_part(action, '.'::text, 1), at, id);
CREATE INDEX masthead_activity_by_collection ON public.masthead_activity USING btree (collection, at, id) WHERE (collection IS NOT NULL);
CREATE INDEX masthead_activity_by_request_id ON public.masthead_activity USING btree (request_id, at, id);
CREATE INDEX masthead_activity_by_target_id ON public.masthead_activity USING btree (target_id, at, id) WHERE (target_id IS NOT NULL);
CREATE INDEX masthead_activity_by_tenant ON public.masthead_activity USING btree (tenant, at, id) WHERE (tenant IS NOT NULL);
CREATE INDEX masthead_activity_by_time ON public.masthead_activity USING btree (at, id);
CREATE INDEX masthead_assignments_role ON public.masthead_assignments USING btree (role);
CREATE INDEX masthead_assignments_tenant ON public.masthead_assignments USING btree (tenant);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
CREATE TRIGGER keep_removed_fields BEFORE INSERT ON public.content_makers FOR EACH ROW EXECUTE FUNCTION public.content_makers_keep();
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_exhibits(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_makers(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_rooms(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
